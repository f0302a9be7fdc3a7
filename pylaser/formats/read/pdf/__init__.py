"""A page of a PDF, in millimetres on the sheet: its lines where it has them, and else its pixels."""

import re
from typing import Any

from pylaser.common.errors import InputError
from pylaser.common.words import count
from pylaser.formats.limits import PastLimit
from pylaser.formats.read.curves import flatten
from pylaser.formats.read.layers import Layers, Steps
from pylaser.formats.read.pdf.clipping import clipped
from pylaser.formats.read.pdf.content import Content, read_content
from pylaser.formats.read.pdf.page import Page, open_page

START = re.compile(rb"\s{0,1000}%PDF-")

_SCAN_SHARE = 0.1
"""Pictures that cover less of the page than this are logos and the like."""
_FEWEST_PATHS = 100
"""Fewer paths than this over a large picture are its frame and someone's remarks."""
_RATIO = re.compile(r"(?<![\d:.,/])1 ?[:：] ?(\d{2,4})(?![\d:])")
_INCHES = re.compile(r"(?<![\d/])(\d)(?:/(\d\d?))? ?[\"”″] ?= ?(\d\d?) ?['’′]")
_USUAL_RATIOS = {20, 25, 50, 75, 100, 125, 150, 200, 250, 300, 400, 500, 1000}


def reading(data: bytes, number: Any, tolerance: float | None) -> Steps[Layers]:
    """The page of this number, counting from 1; the first if it is None."""
    with open_page(data, 1 if number is None else number) as page:
        notes = _scale_notes(page.text())
        if number is None and page.count > 1:
            notes.insert(0, f"The PDF has {page.count:,} pages, and this is the first. Another can be chosen.")
        try:
            content = yield from read_content(page)
            is_scan = content.picture_area > _SCAN_SHARE * page.area and len(content.paths) < _FEWEST_PATHS
            layers = _from_pixels(page) if is_scan or not content.paths else _from_lines(page, content, tolerance)
        except PastLimit:
            layers = _from_pixels(page)
            notes.append("The page has too many lines to read one by one, so it was read as a picture.")
        layers.notes[:0] = notes
        return layers


def page_count(data: bytes) -> int:
    """How many pages the file has."""
    with open_page(data, 1) as page:
        return page.count


def _sheet(page: Page) -> Layers:
    return Layers("PDF", units="mm", page=page.area, paper=True)


def _from_pixels(page: Page) -> Layers:
    layers = _sheet(page)
    layers.pixels = page.render()
    if page.count == 1 and not layers.pixels.grey.strip(b"\xff"):  # a cover must not hide the other pages
        raise InputError("The page has no drawing: it is blank, or holds only text.")
    return layers


def _from_lines(page: Page, content: Content, tolerance: float | None) -> Layers:
    layers = _sheet(page)
    points = flatten([stroke for path in content.paths for stroke in path.strokes], tolerance, "mm", layers.notes)
    for path in content.paths:
        for part in clipped([next(points) for _ in path.strokes], path.style.fill is not None, path.clips):
            layers.add_line(part, path.layer, "", path.style)
    if content.hidden:
        layers.notes.append(f"Left out {count(len(content.hidden), 'layer')} that the page does not show.")
    if content.picture_area > _SCAN_SHARE * page.area:
        layers.over_picture, layers.beneath = True, page.render(lines=False)
        layers.notes.append(f"Left out {count(content.pictures, 'embedded picture')}.")
    return layers


def _scale_notes(text: str) -> list[str]:
    """A stated scale is only offered, since drawings are often printed to fit another sheet."""
    ratios = {int(ratio) for ratio in _RATIO.findall(text)} & _USUAL_RATIOS
    ratios |= {
        12 * int(feet) * int(below or 1) // int(above) for above, below, feet in _INCHES.findall(text) if int(above)
    }
    if len(ratios) == 1 and (ratio := ratios.pop()):
        return [f"Lengths are mm on the sheet, which says 1:{ratio}. Scale by {ratio} if it is at its printed size."]
    return ["Lengths are mm on a sheet of paper. Set the scale from a known length."]
