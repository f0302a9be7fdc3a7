"""Thousands of counters that are added and compared at once.

A tally is a list of long integers. Bit j of item i is bit i of counter j, so one `&` or `^` works on all counters.
"""

from collections.abc import Iterable

Tally = list[int]


def members(bits: int) -> list[int]:
    """The places of the bits that are set."""
    places = []
    while bits:
        places.append(place := bits.bit_length() - 1)
        bits ^= 1 << place
    return places


def tally(rows: Iterable[tuple[int, int]]) -> Tally:
    """Each row, a pair of bits and a weight, adds its weight to the counters whose bits are set."""
    pending: list[list[int]] = [[] for _ in range(32)]
    total = 0
    for bits, weight in rows:
        total += weight
        while weight:
            pending[place := weight.bit_length() - 1].append(bits)
            weight ^= 1 << place
    digits = []
    for place in range(total.bit_length()):
        terms, carry = pending[place], pending[place + 1].append
        digit = terms.pop() if len(terms) & 1 else 0
        for x, y in zip(terms[::2], terms[1::2], strict=True):
            either = x ^ y
            carry(x & y | either & digit)
            digit ^= either
        digits.append(digit)
    return digits


def plus(one: Tally, other: Tally) -> Tally:
    """The sums."""
    if len(one) < len(other):
        one, other = other, one
    digits, carry = [], 0
    for x, y in zip(one, other, strict=False):
        either = x ^ y
        digits.append(either ^ carry)
        carry = x & y | either & carry
    for x in one[len(other) :]:
        digits.append(x ^ carry)
        carry &= x
    return [*digits, carry]


def highest(counters: Tally, among: int) -> tuple[int, int]:
    """The highest value of the counters whose bits are set in `among`, and the last place that has it."""
    value = 0
    for digit in reversed(counters):
        value += value
        if ahead := among & digit:
            among, value = ahead, value + 1
    return value, among.bit_length() - 1
