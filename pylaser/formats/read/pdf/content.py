"""What a page of a PDF paints: its paths, with their pens, layers and clips, and how much of it is pictures."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import partial
from typing import Any, NamedTuple

from pylaser.formats.limits import MAX_PDF_POINTS, too_many
from pylaser.formats.read.affine import Affine
from pylaser.formats.read.curves import Stroke, bezier, flatten
from pylaser.formats.read.layers import Steps, Style
from pylaser.formats.read.paint import on_white
from pylaser.formats.read.pdf.clipping import Clip, make_clip
from pylaser.formats.read.pdf.page import FORM, IMAGE, PATH, Page
from pylaser.geometry.primitives import Point

_BEZIER, _MOVE = 1, 2
_NAME_BYTES = 400
_OBJECTS_A_STEP = 200


class Path(NamedTuple):
    """The subpaths of one object, on the sheet."""

    strokes: list[Stroke]
    style: Style
    layer: str
    clips: tuple[Clip, ...]


@dataclass
class Content:
    """The paths in the order of painting, the number and area of the pictures, and the layers that are off."""

    paths: list[Path] = field(default_factory=list)
    pictures: int = 0
    picture_area: float = 0.0
    hidden: list[str] = field(default_factory=list)


def read_content(page: Page) -> Steps[Content]:
    """All that is on the page but its text."""
    reader = _Reader(page)
    sheet = make_clip([[(0, 0), (page.width, 0), (page.width, page.height), (0, page.height)]])
    yield from reader.read(None, page.to_sheet, "", (sheet,))
    if hidden := page.hidden(reader.layers):
        reader.content.paths = [path for path in reader.content.paths if path.layer not in hidden]
        reader.content.hidden = hidden
    return reader.content


class _Reader:
    def __init__(self, page: Page) -> None:
        self.content = Content()
        self._page, self._pdfium = page, page.pdfium
        self.layers: dict[str, list[int]] = {}
        self._clips: dict[int, Clip] = {}
        self._objects = self._points = 0

    def read(self, form: int | None, outer: Affine, layer: str, clips: tuple[Clip, ...]) -> Steps[None]:
        """PDFium itself stops forms from nesting deeply."""
        pdfium = self._pdfium
        for member, kind in self._page.members(form):
            self._objects += 1
            if self._objects % _OBJECTS_A_STEP == 0:
                yield "Reading the page's lines"
            if kind not in (PATH, IMAGE, FORM) or not pdfium.FPDFPageObj_GetMatrix(member, pdfium.scratch):
                continue
            place = outer @ Affine(*pdfium.unpack("ffffff"))
            if kind == IMAGE:
                self.content.pictures += 1
                self.content.picture_area += place.stretch**2
                continue
            within = (self._layer(member) or layer, (*clips, *self._own_clips(member, outer)))
            if kind == FORM:
                yield from self.read(member, place, *within)
            elif style := self._style(member, place):
                segment = partial(pdfium.FPDFPath_GetPathSegment, member)
                strokes = self._strokes(segment, pdfium.FPDFPath_CountSegments(member), place)
                if style.stroke is None:
                    strokes = [[*stroke, stroke[0]] for stroke in strokes]
                self.layers.setdefault(within[0], []).append(member)
                self.content.paths.append(Path(strokes, style, *within))

    def _style(self, path: int, place: Affine) -> Style | None:
        pdfium = self._pdfium
        filled, stroked = pdfium.results(pdfium.FPDFPath_GetDrawMode, path, "ii") or (0, 0)
        fill = self._colour(pdfium.FPDFPageObj_GetFillColor, path) if filled else None
        stroke = self._colour(pdfium.FPDFPageObj_GetStrokeColor, path) if stroked else None
        if stroke is None:
            return None if fill is None else Style(None, 0.0, fill)
        (width,) = pdfium.results(pdfium.FPDFPageObj_GetStrokeWidth, path, "f") or (0.0,)
        return Style(stroke, abs(width) * place.stretch, fill, pdfium.FPDFPageObj_GetDashCount(path) > 0)

    def _colour(self, getter: Callable[..., Any], path: int) -> str | None:
        found = self._pdfium.results(getter, path, "IIII")
        return on_white([value / 255 for value in found[:3]], found[3] / 255) if found else ""

    def _layer(self, member: int) -> str:
        """The name of the object's optional content group, which is what CAD programs make of a layer."""
        pdfium = self._pdfium
        for index in range(pdfium.FPDFPageObj_CountMarks(member)):
            mark, length = pdfium.FPDFPageObj_GetMark(member, index), pdfium.scratch
            with pdfium.holding(b"Name\0") as key:
                found = pdfium.FPDFPageObjMark_GetParamBlobValue(mark, key, length + 8, _NAME_BYTES, length)
            if found and (size := pdfium.unpack("I")[0]) <= _NAME_BYTES:
                name = pdfium.read(length + 8, size)
                wide = name.startswith((b"\xfe\xff", b"\xff\xfe"))
                return name.decode("utf-16" if wide else "utf-8-sig", errors="replace")
        return ""

    def _own_clips(self, member: int, outer: Affine) -> Iterable[Clip]:
        """Objects under one clip share its points in memory, so the address of the first one tells clips apart."""
        pdfium = self._pdfium
        holder = pdfium.FPDFPageObj_GetClipPath(member)
        for index in range(pdfium.FPDFClipPath_CountPaths(holder)):
            segment = partial(pdfium.FPDFClipPath_GetPathSegment, holder, index)
            if (key := segment(0)) not in self._clips:
                strokes = self._strokes(segment, pdfium.FPDFClipPath_CountPathSegments(holder, index), outer)
                self._clips[key] = make_clip(list(flatten(strokes, None, None, [])))
            yield self._clips[key]

    def _strokes(self, segment_at: Callable[[int], int], length: int, place: Affine) -> list[Stroke]:
        pdfium = self._pdfium
        self._points += length
        if self._points > MAX_PDF_POINTS:
            raise too_many(MAX_PDF_POINTS, "points")
        strokes: list[Stroke] = []
        controls: list[Point] = []
        start = last = (0.0, 0.0)
        for segment in map(segment_at, range(length)):
            x, y = pdfium.results(pdfium.FPDFPathSegment_GetPoint, segment, "ff") or (0.0, 0.0)
            point, kind = place((x, y)), pdfium.FPDFPathSegment_GetType(segment)
            if kind == _MOVE or not strokes:
                start = point
                strokes.append([])
            elif kind == _BEZIER:
                controls.append(point)
                if len(controls) < 3:
                    continue
                strokes[-1].append(bezier(last, *controls))
                controls = []
            strokes[-1].append(last := point)
            if pdfium.FPDFPathSegment_GetClose(segment):
                strokes[-1].append(last := start)
        return strokes
