"""The layout for area and diameter, on a mesh that is edited in place."""

import math
from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from itertools import combinations, product, repeat, starmap

from pylaser.geometry.primitives import Laser, Point, bounding_box, convex_hull, farthest_pair, lerp
from pylaser.geometry.tolerance import SIZE_SLACK
from pylaser.search.boundary import Boundary
from pylaser.search.chords import Chord
from pylaser.search.layout import VAST, Layout, Row
from pylaser.search.mesh import Face, Mesh, Stop

_FEW_CORNERS, _MANY_CORNERS = 12, 60
_AIM = 0.997  # of the limit
_ROOMY = 0.6  # a cell below this share of the limit holds no laser back


class CellLayout(Layout[Face]):
    """Lasers and their cells, sized by area or else by diameter."""

    def __init__(self, boundary: Boundary, locked: Sequence[Laser], limit: float, by_area: bool) -> None:
        super().__init__(boundary, locked)
        self.by_area = by_area
        self.mesh = Mesh(boundary)
        self.faces: dict[Face, None] = {}
        self.set_limit(limit)
        for laser in locked:
            if chord := boundary.adopt(laser):
                self.mesh.link(chord)
        self.edit((), ())

    def edit(self, remove: Iterable[Chord], add: Iterable[Chord]) -> None:
        mesh, chords, faces, over = self.mesh, self.chords, self.faces, self.over
        for chord in remove:
            del chords[chord]
            mesh.unlink(chord)
        for chord in add:
            if mesh.link(chord):
                chords[chord] = None
        self.edits += 1
        dead, born = mesh.retrace()
        for face in dead:
            del faces[face]
            self._rows.pop(face, None)
            del face.path  # or it would stay in a cycle of references with its stops
            if face.size > self._aim:
                del over[face]
        for face in born:
            faces[face] = None
            face.born = self.edits
            self._measure(face)
            if face.size > self._aim:
                over[face] = None

    def set_limit(self, limit: float) -> None:
        self.limit, self._aim = limit, limit * _AIM
        self.length = math.sqrt(limit) if self.by_area else limit / math.sqrt(2)
        self._rows: dict[Face, list[Row]] = {}
        self.over = {face: None for face in self.faces if face.size > self._aim}

    def misfits(self) -> list[Face]:
        allowed = self.limit * (1 + SIZE_SLACK / 2)
        return [face for face in self.over if face.size > allowed]

    def is_vast(self, part: Face) -> bool:
        return part.size > self.limit * (VAST**2 if self.by_area else VAST)

    def largest(self) -> float:
        return max(face.size for face in self.over or self.faces)

    def exact_largest(self) -> float:
        if self.by_area:
            return self.largest()
        return max(_diameter(face.points) for face in self.over or self.faces)

    def batch(self) -> int:
        return 1 + 40 * (len(self.chords) + 1) // (len(self.chords) + 1 + len(self.faces) // 4)

    def penalty(self) -> float:
        return sum((face.size - self._aim) ** 2 for face in self.over) / self.limit**2

    def excess(self, part: Face) -> float:
        return ((part.size - self._aim) / self.limit) ** 2

    def trial(self, chord: Chord) -> tuple[list[Face], list[Face]] | None:
        """The cells that the laser would cut, and what it would cut them into. None if it cannot be added."""
        if not self.mesh.link(chord):
            return None
        dead, born = self.mesh.retrace()
        for face in born:
            self._measure(face)
            del face.path
        self.mesh.revive(chord, dead)
        return dead, born

    def gain(self, chord: Chord, tolerated: float) -> float:
        if not (cut := self.trial(chord)):
            return -math.inf
        free = tolerated * self.limit
        before, after = (sum([(face.size - free) ** 2 for face in faces if face.size > free]) for faces in cut)
        return (before - after) / self.limit**2

    def loss(self, chord: Chord, tolerated: float) -> float:
        free, total = tolerated * self.limit, 0.0
        for group in self.merges(chord):
            size = self.merged_size(group)
            if size > free:
                total += (size - free) ** 2
                for face in group:
                    if face.size > free:
                        total -= (face.size - free) ** 2
        return total / self.limit**2

    def is_spare(self, chord: Chord) -> bool:
        return all(self.merged_size(group) <= self.limit for group in self.merges(chord))

    def spot(self, part: Face) -> Point:
        rng = self.rng
        points = self.mesh.outline(part) if self.by_area else part.points
        if rng.random() < 0.6:
            a, b = rng.choice(points), rng.choice(points)
            far = max(points, key=lambda p: math.dist(a, p))
            return lerp(lerp(a, far, rng.uniform(0.25, 0.75)), b, rng.uniform(0, 0.3))
        s, e = rng.choice(part.path)
        if s.chord:
            return lerp(s.point, e.point, rng.random())
        wall = int(rng.uniform(s.t, e.t) + 0.00055)
        foot, (dx, dy) = lerp(*self.boundary.segments[wall], rng.random()), self.boundary.directions[wall]
        hit = self.boundary.walls.shoot(foot, (-dy, dx))
        depth = min(hit.distance if hit else 0.0, self.length) * rng.random()
        return foot[0] - dy * depth, foot[1] + dx * depth

    def reliefs(self, face: Face, chords: list[Chord]) -> Iterator[tuple[Chord, float]]:
        """The lasers that seem to cross an oversized cell, with a guess at the share of the excess that each mends."""
        points = self.mesh.outline(face) if self.by_area else face.points
        if len(points) > _FEW_CORNERS:
            points = _extremes(points)
        span, p, q = max((math.dist(p, q), p, q) for p, q in combinations(points, 2))
        x, y, reach = (p[0] + q[0]) / 2, (p[1] + q[1]) / 2, span / 2
        needed = min(1.1 - self.limit / face.size, 0.5)
        for chord in chords:
            dx, dy, offset = chord.dx, chord.dy, chord.offset
            length = chord.length
            if abs(dx * y - dy * x - offset) < reach and abs(2 * chord.along((x, y)) - length) < length + reach:
                levels = [dx * v - dy * u - offset for u, v in (points if self.by_area else (p, q))]
                low, high = min(levels), max(levels)
                if low < 0 < high:
                    share = min(min(high, -low) / (high - low) / needed, 1.0)
                    yield chord, share if self.by_area else share * min(1.5 * (high - low) / span, 1.0)

    def around(self, part: Face) -> list[Chord]:
        return [s.chord for s, _ in part.path if s.chord and s.chord in self.chords]

    def beside(self, chord: Chord) -> list[Face]:
        return [face for pair in self.mesh.sides(chord) for face in pair]

    def rows(self, part: Face) -> list[Row]:
        if part.size < _ROOMY * self.limit or self.is_vast(part):
            return []
        if part not in self._rows:
            self._rows[part] = self._area_rows(part) if self.by_area else self._diameter_rows(part)
        return self._rows[part]

    def _area_rows(self, face: Face) -> list[Row]:
        """A cell grows by the length of an edge times how far the middle of that edge moves out."""
        terms, rate = [], 1 / self.length
        for s, e in face.path:
            chord = s.chord
            if chord and chord in self.chords:
                growth, u = (s.t - e.t) * rate, (s.t + e.t) / (2 * chord.length)
                terms.append((chord, growth * (1 - u), growth * u))
        return [((face.size - self._aim) / self.limit, terms)]

    def _diameter_rows(self, face: Face) -> list[Row]:
        """A row for each of the three farthest pairs. Moving a track slides its crossings along the other tracks."""
        points, path, rows = face.points, face.path, []
        least = max(0.85 * face.size, _ROOMY * self.limit)
        if len(points) > _FEW_CORNERS:
            far = set(_outermost(points, least))
            numbers: Sequence[int] = [i for i, p in enumerate(points) if p in far]
            points = [points[i] for i in numbers]
        else:
            numbers = range(len(points))
        spans = zip(starmap(math.dist, combinations(points, 2)), combinations(numbers, 2), strict=True)
        for span, (i, j) in sorted([pair for pair in spans if pair[0] >= least], reverse=True)[:3]:
            (px, py), (qx, qy), rate = face.points[i], face.points[j], self.length / (span * self.limit)
            terms: list[tuple[Chord, float, float]] = []
            if i < len(path):
                self._pull(path[i][0], (px - qx) * rate, (py - qy) * rate, terms)
            if j < len(path):
                self._pull(path[j][0], (qx - px) * rate, (qy - py) * rate, terms)
            rows.append(((span - self._aim) / self.limit, terms))
        return rows

    def _pull(self, stop: Stop, wx: float, wy: float, terms: list[tuple[Chord, float, float]]) -> None:
        for own, other in ((stop, stop.mate), (stop.mate, stop)):
            chord = own.chord
            if chord and chord in self.chords and (sine := own.dx * other.dy - own.dy * other.dx):
                growth, u = (wx * other.dx + wy * other.dy) / sine, own.t / chord.length
                terms.append((chord, growth * (1 - u), growth * u))

    def _measure(self, face: Face) -> None:
        if self.by_area:
            face.size = face.area
        else:
            face.points = face.hull = points = self.mesh.outline(face)
            if len(points) <= _FEW_CORNERS:
                face.size = max(starmap(math.dist, combinations(points, 2)))
            else:
                face.size = self._vastness(face) or _diameter(points)

    def _vastness(self, face: Face) -> float:
        """A stand-in for the diameter of a cell with many corners that is far too large; 0 for any other cell.

        It is cheaper, and it falls with the area, so a laser earns credit even where the farthest pair stays.
        """
        if len(face.points) <= _MANY_CORNERS:
            return 0.0
        x0, y0, x1, y1 = bounding_box(face.points)
        side = max(x1 - x0, y1 - y0)
        return side + face.area / self.limit if side > VAST * self.limit else 0.0

    def merges(self, chord: Chord) -> list[list[Face]]:
        """The groups of cells that would become one without the laser."""
        group_of: dict[Face, list[Face]] = {}
        groups = []
        for left, right in self.mesh.sides(chord):
            if left is right:
                continue
            if left not in group_of and right not in group_of:
                group_of[left] = group_of[right] = [left, right]
                groups.append(group_of[left])
                continue
            if left not in group_of:
                left, right = right, left
            kept, joined = group_of[left], group_of.get(right, [right])
            if kept is not joined:
                kept += joined
                group_of.update(dict.fromkeys(joined, kept))
                joined.clear()
        return [group for group in groups if group]

    def merged_size(self, group: list[Face]) -> float:
        if self.by_area:
            return sum([face.area for face in group])
        return _diameter([*{p for face in group for p in face.points}])

    def joint_diameter(self, one: Face, other: Face) -> float:
        """The diameter of two cells together, a little too small if they have many corners."""
        for face in (one, other):
            if len(face.hull) > _FEW_CORNERS:
                face.hull = _extremes(face.points)
        return max(one.size, other.size, *starmap(math.dist, product(one.hull, other.hull)))


def _diameter(points: list[Point]) -> float:
    if len(points) > _FEW_CORNERS:
        a = max(points, key=partial(math.dist, points[0]))
        points = _outermost(points, max(map(math.dist, points, repeat(a))))
        if len(points) > 50:
            return math.dist(*farthest_pair(points))
    return max(starmap(math.dist, combinations(points, 2)), default=0.0)


def _outermost(points: list[Point], span: float) -> list[Point]:
    """Points that include every one that is at least `span` from another."""
    x0, y0, x1, y1 = bounding_box(points)
    gaps = list(map(math.dist, points, repeat(((x0 + x1) / 2, (y0 + y1) / 2))))
    least = span * (1 - 1e-9) - max(gaps)
    kept = [p for p, gap in zip(points, gaps, strict=True) if gap >= least]
    return kept if len(kept) <= 50 else convex_hull(kept)


def _extremes(points: list[Point]) -> list[Point]:
    """The outermost points in eight directions."""
    turned = [(x + y, x - y) for x, y in points]
    levels = *zip(*points, strict=True), *zip(*turned, strict=True)
    return [*{points[level.index(end(level))] for level in levels for end in (min, max)}]
