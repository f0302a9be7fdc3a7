"""An open page of a PDF: its size, its words and its picture."""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from typing import Any

from pylaser.common.errors import InputError
from pylaser.common.words import count, label
from pylaser.engines.pdfium import Library, library
from pylaser.formats.read.affine import Affine
from pylaser.formats.read.layers import Pixels

TEXT, PATH, IMAGE, FORM = 1, 2, 3, 5
"""PDFium's kinds of object."""

_MM_PER_POINT = 25.4 / 72
_LONGEST_SIDE = 3000
_MOST_CHARACTERS = 100_000
_LOCKED = (4, 5)
_MOST_LAYERS = 500
_GREY, _WITH_ALPHA, _INVISIBLE = 1, 4, 3


class Page:
    """`to_sheet` takes the page's coordinates to millimetres from the lower left corner of the page as it is shown."""

    def __init__(self, pdfium: Library, handle: int, pages: int) -> None:
        self.pdfium, self.handle, self.count = pdfium, handle, pages
        pdfium.FPDF_GetPageBoundingBox(handle, pdfium.scratch)
        left, top, right, bottom = pdfium.unpack("ffff")
        turns = (
            Affine(1, 0, 0, 1, -left, -bottom),
            Affine(0, -1, 1, 0, -bottom, right),
            Affine(-1, 0, 0, -1, right, top),
            Affine(0, 1, -1, 0, top, -left),
        )
        self.to_sheet = Affine(a=_MM_PER_POINT, d=_MM_PER_POINT) @ turns[pdfium.FPDFPage_GetRotation(handle) % 4]
        self.width: float = pdfium.FPDF_GetPageWidthF(handle) * _MM_PER_POINT
        self.height: float = pdfium.FPDF_GetPageHeightF(handle) * _MM_PER_POINT
        self.area = self.width * self.height
        if not 0 < self.area < 1e18:
            raise InputError("The PDF is damaged: its page has no size.")

    def members(self, form: int | None = None) -> Iterator[tuple[int, int]]:
        """Each object of the page, or of a form on it, and its kind, in the order of painting."""
        pdfium, family, holder = self.pdfium, *(("FormObj", form) if form else ("Page", self.handle))
        get = getattr(pdfium, f"FPDF{family}_GetObject")
        for index in range(getattr(pdfium, f"FPDF{family}_CountObjects")(holder)):
            member = get(holder, index)
            yield member, pdfium.FPDFPageObj_GetType(member)

    def text(self) -> str:
        """The words on the page."""
        pdfium = self.pdfium
        words = pdfium.FPDFText_LoadPage(self.handle)
        try:
            length = min(max(pdfium.FPDFText_CountChars(words), 0), _MOST_CHARACTERS)
            with pdfium.holding(bytes(4 * length + 2)) as buffer:
                pdfium.FPDFText_GetText(words, 0, length, buffer)
                return pdfium.read(buffer, 2 * length).decode("utf-16-le", errors="replace")
        finally:
            pdfium.FPDFText_ClosePage(words)

    def render(self, *, lines: bool = True) -> Pixels:
        """The page in grey, without its text. Without its `lines` too, only its pictures show."""
        for member, kind in self._everything():
            if kind == TEXT:
                self.pdfium.FPDFTextObj_SetTextRenderMode(member, _INVISIBLE)
            elif kind == PATH and not lines:
                self.pdfium.FPDFPageObj_SetIsActive(member, False)
        step = max(self.width, self.height) / _LONGEST_SIDE
        width, height = (max(1, round(side / step)) for side in (self.width, self.height))
        return Pixels(width, height, self._painted(width, height, _GREY, b"\xff" * (width * height)), step)

    def hidden(self, layers: dict[str, list[int]]) -> list[str]:
        """The layers, given with their objects, that are switched off. PDFium only tells by painting none of them."""
        if not any(layers) or len(layers) > _MOST_LAYERS:
            return []
        pdfium, side = self.pdfium, 256
        everything = [member for member, kind in self._everything() if kind != FORM]

        def activate(members: list[int], active: bool) -> None:
            for member in members:
                pdfium.FPDFPageObj_SetIsActive(member, active)

        def shows(members: list[int]) -> bool:
            activate(members, True)
            painted = self._painted(side, side, _WITH_ALPHA, bytes(4 * side * side))
            activate(members, False)
            return any(painted[3::4])

        activate(everything, False)
        hidden = [name for name, members in layers.items() if name and not shows(members[:50]) and not shows(members)]
        activate(everything, True)
        return hidden

    def _painted(self, width: int, height: int, kind: int, ground: bytes) -> bytes:
        pdfium = self.pdfium
        with pdfium.holding(ground) as buffer:
            bitmap = pdfium.FPDFBitmap_CreateEx(width, height, kind, buffer, len(ground) // height)
            pdfium.FPDF_RenderPageBitmap(bitmap, self.handle, 0, 0, width, height, 0, 0)
            pdfium.FPDFBitmap_Destroy(bitmap)
            return pdfium.read(buffer, len(ground))

    def _everything(self) -> Iterator[tuple[int, int]]:
        """The objects of the page, and of every form on it."""
        pending: list[int | None] = [None]
        while pending:
            for member, kind in self.members(pending.pop()):
                if kind == FORM:
                    pending.append(member)
                yield member, kind


@contextmanager
def open_page(data: bytes, number: Any) -> Iterator[Page]:
    """The page of this number, counting from 1."""
    with library() as pdfium, pdfium.holding(data) as address, ExitStack() as closing:
        if not (document := pdfium.FPDF_LoadMemDocument(address, len(data), 0)):
            if pdfium.FPDF_GetLastError() in _LOCKED:
                raise InputError("The PDF is locked with a password. Save a copy without one.")
            raise InputError("The PDF is damaged or cut off.")
        closing.callback(pdfium.FPDF_CloseDocument, document)
        pages = pdfium.FPDF_GetPageCount(document)
        if not (isinstance(number, int) and 1 <= number <= pages):
            raise InputError(f"The PDF has {count(pages, 'page')}, so there is no page {label(number, 20)}.")
        if not (handle := pdfium.FPDF_LoadPage(document, number - 1)):
            raise InputError(f"Page {number} of the PDF is damaged.")
        closing.callback(pdfium.FPDF_ClosePage, handle)
        yield Page(pdfium, handle, pages)
