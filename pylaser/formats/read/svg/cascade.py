"""What each element's attributes, the style sheets and its `style` say of it, the strongest word last."""

import re
from functools import cache
from xml.etree.ElementTree import Element

import tinycss2

from pylaser.common.words import label
from pylaser.formats.read.svg.sheets import is_shallow, matches

Properties = dict[str, str]
_Block = tuple[Properties, Properties]
"""The plain declarations, and those marked `!important`."""

_EMBEDDED = re.compile(r"url\(\s*[\"']?data:[^)]*+\)?")
_LONGEST_BLOCK = 500_000
_GEOMETRY = {
    "rect": {"x", "y", "width", "height", "rx", "ry"},
    "circle": {"cx", "cy", "r"},
    "ellipse": {"cx", "cy", "rx", "ry"},
    "path": {"d"},
}
_ATTRIBUTES = {"x1", "y1", "x2", "y2", "points"}.union(*_GEOMETRY.values())
"""CSS sets these only on the shapes that `_GEOMETRY` lists them for."""


def declared(root: Element, ignored: list[str]) -> dict[Element, Properties]:
    """The properties of every element, before any is inherited."""
    matched = matches(root, ignored)
    block = cache(lambda text: _block(text, ignored))
    sheets: dict[int, _Block] = {}
    found = {}
    for element in root.iter():
        blocks = []
        if rules := matched.get(element):
            if id(rules) not in sheets:
                sheets[id(rules)] = _merged([block(text) for _, _, text in rules])
            blocks.append(sheets[id(rules)])
        if style := element.get("style"):
            blocks.append(block(style))
        plain, important = _merged(blocks)
        styled = plain | important
        for key in (styled.keys() & _ATTRIBUTES) - _GEOMETRY.get(element.tag, set()):
            del styled[key]
        if re.search(
            r"(translate|rotate|skew)\w?\((?:[^()]*[\s,])?[-+]?0*[1-9.][\d.]*\s*[,)]", styled.get("transform", "")
        ):
            del styled["transform"]  # CSS, unlike the attribute, wants units
        found[element] = element.attrib | styled if styled else element.attrib
    return found


def _merged(blocks: list[_Block]) -> _Block:
    whole: _Block = {}, {}
    for plain, important in blocks:
        whole[0].update(plain)
        whole[1].update(important)
    return whole


def _block(text: str, ignored: list[str]) -> _Block:
    block: _Block = {}, {}
    text = _EMBEDDED.sub("url()", text)
    if len(text) > _LONGEST_BLOCK or not is_shallow(text):
        ignored.append(f"the overlong style '{label(text, 30)}'")
        return block
    for node in tinycss2.parse_declaration_list(text, True, True):
        if node.type == "declaration":
            name = node.name if node.name.startswith("--") else node.lower_name
            block[node.important][name] = tinycss2.serialize(node.value).strip()
    return block
