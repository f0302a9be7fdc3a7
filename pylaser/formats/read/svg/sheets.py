"""Style sheets as rules, and the rules that match each element.

tinycss2 and cssselect2 take a second for a few thousand rules, and Illustrator writes one for every shape. So a sheet
is only cut into rules here, a selector of one tag, class or id is looked up, and the libraries get what is left.
"""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from itertools import accumulate
from typing import Any
from xml.etree.ElementTree import Element

import cssselect2

from pylaser.common.words import label
from pylaser.formats.limits import MAX_NESTING

Match = tuple[tuple[int, int, int], int, str]
"""A selector's specificity, its rule's place in the sheets, and the rule's declarations. The greatest wins."""

MOST_STEPS = 1_000_000
"""What the other selectors may cost, beyond 20 for each element. A look at an element is 1, and a character 5."""

_STRING = r""""(?:[^"\\\n]|\\.)*+"?|'(?:[^'\\\n]|\\.)*+'?|\\."""
_COMMENT = re.compile(rf"({_STRING}|url\([^\"')]*+\)?)|/\*.*?(?:\*/|\Z)|<!--|-->", re.DOTALL)
_MARK = re.compile(rf"{_STRING}|url\([^\"')]*+\)?|[{{}};]", re.DOTALL)
_AT_RULE = re.compile(r"\s{0,999}+@")
_SIMPLE = re.compile(r"\*|[.#]?-?[^\W\d][\w-]*+")
_SPECIFICITY = {"#": (1, 0, 0), ".": (0, 1, 0), "*": (0, 0, 0)}
_LONGEST_SELECTOR = 200  # tokens


class _TooSlow(Exception):
    """The selectors have used up their steps."""


def matches(root: Element, ignored: list[str]) -> dict[Element, list[Match]]:
    """The rules for each element, the strongest last. Elements with the same rules may share one list."""
    simple: dict[str, list[Match]] = defaultdict(list)
    others: list[tuple[str, int, str]] = []
    sheets = ("".join(style.itertext()) for style in root.iter("style") if _applies(style.get("media", "")))
    rules = (rule for sheet in sheets for rule in _rules(_COMMENT.sub(lambda found: found[1] or "", sheet)))
    for place, (prelude, declarations) in enumerate(rules):
        selectors = [selector.strip() for selector in prelude.split(",")]
        if all(map(_SIMPLE.fullmatch, selectors)):
            for selector in selectors:
                simple[selector].append((_SPECIFICITY.get(selector[0], (0, 0, 1)), place, declarations))
        else:
            others.append((prelude, place, declarations))
    try:
        found = _by_library(root, others, ignored) if others else {}
    except _TooSlow:
        found = {}
        ignored.append("the compound selectors (too slow to match)")
    known: dict[tuple[str, ...], list[Match]] = {}
    for element in root.iter() if simple else ():
        names = ("*", element.tag, f"#{element.get('id', '')}", *(f".{c}" for c in element.get("class", "").split()))
        if (key := tuple(name for name in names if name in simple)) not in known:
            known[key] = sorted(match for name in key for match in simple[name])
        found[element] = sorted(found[element] + known[key]) if found.get(element) else known[key]
    return found


def is_shallow(css: str) -> bool:
    """Whether tinycss2, which recurses, can take the text."""
    depths = accumulate(1 if mark in "([{" else -1 for mark in re.findall(r"[][(){}]", css))
    return all(depth <= MAX_NESTING for depth in depths)


def _rules(css: str, nesting: int = 0) -> Iterator[tuple[str, str]]:
    """The selectors and the declarations of each rule that holds on a screen."""
    for prelude, block in _blocks(css):
        if not prelude.startswith("@"):
            yield prelude, block
        elif prelude[:6].lower() == "@media" and _applies(prelude[6:]) and nesting < MAX_NESTING:
            yield from _rules(block, nesting + 1)


def _blocks(css: str) -> Iterator[tuple[str, str]]:
    """What stands before each outermost pair of braces, and within it. The end of the text closes the last."""
    start = opening = depth = 0
    for mark in _MARK.finditer(css):
        if mark[0] == "{":
            opening, depth = opening if depth else mark.start(), depth + 1
        elif mark[0] == "}" and depth:
            if not (depth := depth - 1):
                yield css[start:opening].strip(), css[opening + 1 : mark.start()]
                start = mark.end()
        elif mark[0] == ";" and not depth and _AT_RULE.match(css, start):
            start = mark.end()
    if depth:
        yield css[start:opening].strip(), css[opening + 1 :]


def _applies(media: str) -> bool:
    """Whether a media query holds on every screen."""
    return any(query.strip().lower() in ("", "all", "screen", "only screen") for query in media.split(","))


def _by_library(root: Element, rules: list[tuple[str, int, str]], ignored: list[str]) -> dict[Element, list[Match]]:
    left = MOST_STEPS + 20 * sum(1 for _ in root.iter())

    def spend(steps: int) -> None:
        nonlocal left
        left -= steps
        if left < 0:
            raise _TooSlow

    def metered(test: Callable[[Any], bool]) -> Callable[[Any], bool]:
        return lambda element: spend(1) or test(element)  # type: ignore[func-returns-value]

    class Metered(cssselect2.ElementWrapper):  # type: ignore[misc]
        """Selectors can take time without bound, so each look at another element counts."""

        def __init__(self, *args: Any, **options: Any) -> None:
            spend(1)
            super().__init__(*args, **options)

        @property
        def ancestors(self) -> Any:
            spend(1 + len(found := super().ancestors))
            return found

        @property
        def previous_siblings(self) -> Any:
            spend(self.index)
            found = [self]
            while found[-1].previous is not None:
                found.append(found[-1].previous)
            return found[1:]

    spend(sum(5 * len(prelude) for prelude, _, _ in rules))
    matcher = cssselect2.Matcher()
    for prelude, place, declarations in rules:
        for selector in _compiled(prelude, ignored):
            selector.test = metered(selector.test)
            matcher.add_selector(selector, (place, declarations))
    return {
        element.etree_element: [(weight, *rule) for weight, _, pseudo, rule in matcher.match(element) if not pseudo]
        for element in Metered.from_xml_root(root).iter_subtree()
    }


def _compiled(prelude: str, ignored: list[str]) -> list[Any]:
    """None at all for a list with a fault, as in a browser."""
    longest = max(len(re.findall(r"[\w-]+|\S", part)) for part in prelude.split(","))
    if longest > _LONGEST_SELECTOR or not is_shallow(prelude):
        ignored.append(f"the overlong selector '{label(prelude, 30)}'")
        return []
    try:
        return list(cssselect2.compile_selector_list(prelude))
    except (cssselect2.SelectorError, SyntaxError, NotImplementedError):
        return []
