"""CSS arithmetic: calc(), min(), max() and clamp()."""

import math
import re
from collections.abc import Callable, Sequence
from typing import Any

import tinycss2

START = re.compile(r"\s*+(?:calc|min|max|clamp)\(", re.IGNORECASE)

_LONGEST = 400
"""In characters, which also bounds the depth of the recursion."""

Per = Callable[[str], float | None]
"""The worth of a unit; None if there is no such unit."""


def calculate(text: str, per: Per) -> float | None:
    """The value; None if the text is no sound expression."""
    try:
        value = _sum(tinycss2.parse_component_value_list(text, True), per) if len(text) <= _LONGEST else math.nan
    except (ValueError, ZeroDivisionError):
        return None
    return value if math.isfinite(value) else None


def _sum(tokens: Sequence[Any], per: Per) -> float:
    tokens = [token for token in tokens if token.type != "whitespace"]
    if len(tokens) % 2 == 0:
        raise ValueError
    terms = [_value(tokens[0], per)]
    for sign, token in zip(tokens[1::2], tokens[2::2], strict=True):
        value = _value(token, per)
        if sign in ("+", "-"):
            terms.append(value if sign == "+" else -value)
        elif sign in ("*", "/"):
            terms[-1] = terms[-1] * value if sign == "*" else terms[-1] / value
        else:
            raise ValueError
    return sum(terms)


def _value(token: Any, per: Per) -> float:
    if token.type in ("number", "percentage", "dimension"):
        if (unit := per("%" if token.type == "percentage" else getattr(token, "lower_unit", ""))) is None:
            raise ValueError
        return float(token.value) * unit
    if token.type == "() block":
        return _sum(token.content, per)
    if token.type != "function":
        raise ValueError
    groups: list[list[Any]] = [[]]
    for part in token.arguments:
        if part == ",":
            groups.append([])
        else:
            groups[-1].append(part)
    match token.lower_name, [_sum(group, per) for group in groups]:
        case "calc", [value]:
            return value
        case "min", values:
            return min(values)
        case "max", values:
            return max(values)
        case "clamp", [least, value, most]:
            return max(least, min(value, most))
    raise ValueError
