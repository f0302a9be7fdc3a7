"""The layout for inradius, which needs no arrangement.

A disk of the limit's radius meets a laser exactly when its centre lies in the laser's plank, the rectangle that reaches
that radius to either side. So every cell fits when the planks cover the core. What they leave of it are the pockets.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from operator import itemgetter

from pylaser.geometry.primitives import Laser, Point, bounding_box, lerp
from pylaser.geometry.sizes import max_size
from pylaser.geometry.tolerance import SIZE_SLACK
from pylaser.search.boundary import Boundary
from pylaser.search.chords import Chord
from pylaser.search.core import Polygon, area, clip, core_pieces, without_disks
from pylaser.search.layout import Layout, Row

_PIECE = 8  # the width of a piece, in radii
_AIM = 0.99  # of the radius; a step that aims nearer the limit leaves a speck for the next
_NEAR = 0.88  # a pocket that planks this much narrower would leave holds its lasers back


class Piece:
    """A convex piece of the core, the planks that meet it, and the pockets that they leave.

    `planks` maps each laser to how far the piece reaches from its line, and to whether one of its ends is near.
    `covers` lists those that hide the whole piece.
    """

    __slots__ = (
        "bare", "born", "corners", "covers", "open", "planks", "pockets", "polygon", "reach", "rows", "x", "y",
    )  # fmt: skip

    def __init__(self, polygon: Polygon, corners: list[Point]) -> None:
        self.polygon, self.corners = polygon, corners
        x0, y0, x1, y1 = bounding_box(p[:2] for p in polygon)
        self.x, self.y = (x0 + x1) / 2, (y0 + y1) / 2
        self.reach = max(math.hypot(x - self.x, y - self.y) for x, y, _ in polygon)
        self.planks: dict[Chord, tuple[float, bool]] = {}
        self.covers: list[Chord] = []
        self.pockets: list[Polygon] = []
        self.open, self.born = 0.0, 0
        self.bare: dict[Chord, float] = {}  # the area that would be open without each plank, as far as known
        self.rows: list[Row] | None = None


class PocketLayout(Layout[Piece]):
    """Lasers and the pockets that their planks leave."""

    def __init__(self, boundary: Boundary, locked: Sequence[Laser], limit: float) -> None:
        super().__init__(boundary, locked)
        self._fixed = [Chord(*laser, -1, -1) for laser in locked]
        self.set_limit(limit)

    def set_limit(self, limit: float) -> None:
        self.limit, self.length = limit, 2 * limit
        self.radius = limit * (1 + SIZE_SLACK / 2)
        self.pieces = [Piece(*piece) for piece in core_pieces(self.boundary, self.radius, _PIECE * limit)]
        self._blocks = _blocks(self.pieces)
        self._met: dict[Chord, list[Piece]] = {}
        self.over = {}
        for chord in (*self._fixed, *self.chords):
            self._lay(chord)
        self._refresh(self.pieces)

    def edit(self, remove: Iterable[Chord], add: Iterable[Chord]) -> None:
        changed: dict[Piece, None] = {}
        for chord in remove:
            del self.chords[chord]
            for piece in self._met.pop(chord):
                del piece.planks[chord]
                if chord in piece.covers:
                    piece.covers.remove(chord)
                changed[piece] = None
        for chord in add:
            self.chords[chord] = None
            changed.update(dict.fromkeys(self._lay(chord)))
        self._refresh(changed)

    def misfits(self) -> list[Piece]:
        return list(self.over)

    def largest(self) -> float:
        return max_size(self.boundary.plan, self.lasers(), "inradius")

    def penalty(self) -> float:
        return sum(piece.open for piece in self.over) / self.length**2

    def excess(self, part: Piece) -> float:
        return part.open / self.length**2

    def gain(self, chord: Chord, tolerated: float) -> float:
        total = 0.0
        for piece in self.over if len(self.over) < 60 else self._near(chord):
            if piece.open and abs(chord.side((piece.x, piece.y))) < piece.reach + self.radius:
                left = _cut(piece.pockets, chord, self.radius, True)
                total += piece.open - sum(map(area, left))
        return total / self.length**2

    def loss(self, chord: Chord, tolerated: float) -> float:
        return sum(self._bare(piece, chord) - piece.open for piece in self._met[chord]) / self.length**2

    def is_spare(self, chord: Chord) -> bool:
        return not any(self._bare(piece, chord) for piece in self._met[chord])

    def bare_pockets(self) -> list[Polygon]:
        """What the locked lasers alone leave of the core."""
        pockets = []
        for piece in self.pieces:
            left = [piece.polygon]
            for chord in piece.planks:
                if chord not in self.chords:
                    left = _cut(left, chord, self.radius, True)
            pockets += left
        return [pocket for pocket in pockets if len(pocket) > 2]

    def spot(self, part: Piece) -> Point:
        rng = self.rng
        pocket = rng.choices(part.pockets, [area(pocket) for pocket in part.pockets])[0]
        x, y = lerp(rng.choice(pocket)[:2], rng.choice(pocket)[:2], rng.random())
        angle, aside = rng.uniform(0, math.tau), self.limit * rng.random() ** 0.5 * 0.95
        return x + aside * math.cos(angle), y + aside * math.sin(angle)

    def around(self, part: Piece) -> list[Chord]:
        return [chord for chord in part.planks if chord in self.chords]

    def beside(self, chord: Chord) -> list[Piece]:
        return self._met[chord]

    def rows(self, part: Piece) -> list[Row]:
        """Rows that close each pocket, and rows that keep shut those that narrower planks would leave."""
        if part.rows is None:
            part.rows = []
            if len(part.covers) < 2:
                for pocket in self._pockets(part, self.radius * _NEAR, None):
                    part.rows += [(min(excess, 0.0), terms) for excess, terms in self._pocket_rows(pocket)]
                for pocket in part.pockets:
                    part.rows += self._pocket_rows(pocket)
        return part.rows

    def _pocket_rows(self, pocket: Polygon) -> list[Row]:
        """A pocket is shut once the mean distance to its lasers, weighted by their edges, is small at its vertices."""
        bounds, total = [], 0.0
        px, py, chord = pocket[-1]
        for x, y, following in pocket:
            if chord:
                edge = math.hypot(x - px, y - py)
                bounds.append((chord, edge if chord.dx * y - chord.dy * x > chord.offset else -edge))
                total += edge
            px, py, chord = x, y, following
        if not total:
            return []
        a = b = c = 0.0
        for chord, edge in bounds:
            a, b, c = a - chord.dy * edge, b + chord.dx * edge, c - chord.offset * edge
        deepest = max([(a * x + b * y, x, y) for x, y, _ in pocket])[1:]
        gap, other = max([(math.dist(deepest, p[:2]), p[:2]) for p in pocket])
        rows = []
        for p in (deepest, other) if gap > self.limit else (deepest,):
            terms = []
            for chord, edge in bounds:
                if chord in self.chords:
                    u = chord.along(p) / chord.length
                    terms.append((chord, -2 * edge / total * (1 - u), -2 * edge / total * u))
            rows.append((((a * p[0] + b * p[1] + c) / total) / self.limit - _AIM, terms))
        return rows

    def _near(self, chord: Chord) -> list[Piece]:
        """The pieces whose bounding circles meet the plank."""
        dx, dy, offset, radius = chord.dx, chord.dy, chord.offset, self.radius
        half = chord.length / 2
        middle = dx * chord.a[0] + dy * chord.a[1] + half
        return [
            piece
            for x, y, reach, pieces in self._blocks
            if abs(dx * y - dy * x - offset) < reach + radius and abs(dx * x + dy * y - middle) < reach + half
            for piece in pieces
            if abs(dx * piece.y - dy * piece.x - offset) < piece.reach + radius
            and abs(dx * piece.x + dy * piece.y - middle) < piece.reach + half
        ]

    def _lay(self, chord: Chord) -> list[Piece]:
        dx, dy, offset = chord.dx, chord.dy, chord.offset
        low, high = offset - self.radius, offset + self.radius
        start = dx * chord.a[0] + dy * chord.a[1]
        end = start + chord.length
        met = self._met[chord] = []
        for piece in self._near(chord):
            least, most = math.inf, -math.inf
            for x, y, _ in piece.polygon:
                if (level := dx * y - dy * x) < least:
                    least = level
                if level > most:
                    most = level
            if least < high and most > low:
                at = dx * piece.x + dy * piece.y
                ends = at - piece.reach < start or at + piece.reach > end
                if ends:
                    levels = [dx * x + dy * y for x, y, _ in piece.polygon]
                    first, last = min(levels), max(levels)
                    if first >= end or last <= start:
                        continue
                    ends = first < start or last > end
                piece.planks[chord] = max(most - offset, offset - least), ends
                if not ends and least >= low and most <= high:
                    piece.covers.append(chord)
                met.append(piece)
        return met

    def _refresh(self, pieces: Iterable[Piece]) -> None:
        self.edits += 1
        for piece in pieces:
            piece.pockets = [] if piece.covers else self._pockets(piece, self.radius, None)
            piece.born, piece.bare, piece.rows = self.edits, {}, None
            if piece.pockets:
                piece.open = sum(map(area, piece.pockets))
                self.over[piece] = None
            elif piece.open:
                piece.open = 0.0
                del self.over[piece]

    def _bare(self, piece: Piece, chord: Chord) -> float:
        if piece.covers and piece.covers != [chord]:
            return 0.0
        if chord not in piece.bare:
            piece.bare[chord] = sum(map(area, self._pockets(piece, self.radius, chord)))
        return piece.bare[chord]

    def _pockets(self, piece: Piece, radius: float, but: Chord | None) -> list[Polygon]:
        pockets = [piece.polygon]
        for chord, (_, ends) in sorted(piece.planks.items(), key=itemgetter(1)):  # those that leave least go first
            if chord is not but and not (pockets := _cut(pockets, chord, radius, ends)):
                return pockets
        if piece.corners:
            pockets = [without_disks(pocket, piece.corners, self.radius) for pocket in pockets]
        speck = (self.radius * SIZE_SLACK / 8) ** 2
        return [pocket for pocket in pockets if pocket and area(pocket) > speck]


def _cut(pockets: list[Polygon], chord: Chord, radius: float, ends: bool) -> list[Polygon]:
    """What a plank leaves of the pockets. Its ends are minded only if `ends`."""
    dx, dy = chord.dx, chord.dy
    low, high = chord.offset - radius, chord.offset + radius
    left = []
    for pocket in pockets:
        levels, least, most = [], math.inf, -math.inf
        for x, y, _ in pocket:
            levels.append(level := dx * y - dy * x)
            if level < least:
                least = level
            if level > most:
                most = level
        if least >= high or most <= low:
            left.append(pocket)
            continue
        beyond = None
        if ends:
            start = dx * chord.a[0] + dy * chord.a[1]
            along = [dx * x + dy * y - start for x, y, _ in pocket]
            if max(along) <= 0 or min(along) >= chord.length:
                left.append(pocket)
                continue
            if min(along) < 0 or max(along) > chord.length:
                beyond = start
        if most > high:
            left.append(clip(pocket, [level - high for level in levels], chord))
        if least < low:
            left.append(clip(pocket, [low - level for level in levels], chord))
        if beyond is not None:
            band = clip(pocket, [high - level for level in levels], None) if most > high else pocket
            if least < low:
                band = clip(band, [dx * y - dy * x - low for x, y, _ in band], None)
            along = [dx * x + dy * y - beyond for x, y, _ in band]
            if along and min(along) < 0:
                left.append(clip(band, [-t for t in along], None))
            if along and max(along) > chord.length:
                left.append(clip(band, [t - chord.length for t in along], None))
    return left


def _blocks(pieces: list[Piece]) -> list[tuple[float, float, float, list[Piece]]]:
    """About √n groups of neighbouring pieces, each with a bounding circle."""
    if not pieces:
        return []
    x0, y0, x1, y1 = bounding_box((piece.x, piece.y) for piece in pieces)
    step = max(x1 - x0, y1 - y0, pieces[0].reach) / len(pieces) ** 0.25
    groups = defaultdict(list)
    for piece in pieces:
        groups[(piece.x - x0) // step, (piece.y - y0) // step].append(piece)
    blocks = []
    for group in groups.values():
        x, y = sum(piece.x for piece in group) / len(group), sum(piece.y for piece in group) / len(group)
        blocks.append((x, y, max(math.hypot(piece.x - x, piece.y - y) + piece.reach for piece in group), group))
    return blocks
