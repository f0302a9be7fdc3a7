"""Damaged files give a plan or an InputError, and nothing else. PYLASER_FUZZ sets the number of rounds."""

import json
import os
import random
import re

import pytest

import pylaser
from pylaser.common.work import finish
from pylaser.formats.read.lasers import read_lasers
from pylaser.formats.read.recognise import reading
from pylaser.formats.write.outputs import render
from tests.formats import pictures, samples

ROUNDS = int(os.environ.get("PYLASER_FUZZ", 100))
NUMBERS = ["0", "-1", "1e308", "1e-320", "1e15", "1e999", "NaN", "inf", "9" * 400, "1/0", "3", "8", "4.5", "1e-9", ""]
WORDS = [*NUMBERS, *"()[]{}<>\"',;/\\&#\n\t \0é²٣\u2028", "null", "true", "[]", "{}", '""', "EMPTY", "\n\n"]
VALUES = [
    None,
    True,
    "",
    "x",
    "\ud800",
    -1,
    0,
    3,
    1e308,
    10**400,
    float("nan"),
    [],
    [[]],
    [[[]]],
    {},
    [1],
    [None],
    {"x": 1},
]

CURVED = samples.svg(
    '<defs><circle id="c" r="1"/></defs><symbol id="s" viewBox="0 0 2 2"><rect width="2" height="2" rx="0.5"/></symbol>'
    '<g transform="rotate(20) scale(2 -1)"><path d="M0 0h20a5 4 10 0 1 0 10C15 14 5 8 0 10Q-3 5 0 0z"/>'
    '<use href="#c" x="5" y="5"/><use href="#s" x="10" y="4" width="2" height="2"/></g>',
    'width="30cm" height="30cm" viewBox="-50 -50 100 100"',
)
SEEDS = samples.TEXTS | {
    "curved svg": CURVED,
    "styled svg": samples.svg(
        "<style>@media screen { g > .a:not(#b), svg rect + rect { stroke: rgb(0 0 0 / 50%); "
        "--w: 2pt !important } }</style>"
        '<g font-size="120%"><svg x="5%" width="2in" viewBox="0 0 9 9"><rect class="a" width="80%" height="0.4em" '
        'style="stroke-width: calc(var(--w, 1) * min(2, 3) - 1%); '
        'transform: rotate(3deg); transform-box: fill-box; transform-origin: 50% top"'
        "/></svg></g>"
    ),
    "curved wkt": "MULTISURFACE (CURVEPOLYGON (COMPOUNDCURVE (CIRCULARSTRING (0 0, 5 5, 10 0), (10 0, 0 0)), "
    "CIRCULARSTRING (4 2, 6 2, 4 2)))",
    "kml": samples.KML,
    "curved dxf": samples.TEXTS["dxf"]
    .replace("20\n5\n", "20\n5\n42\n0.2\n")
    .replace("0\nENDSEC", "0\nCIRCLE\n10\n1\n20\n1\n40\n0.5\n0\nLINE\n10\n1\n20\n6\n11\n2\n21\n7\n0\nENDSEC"),
    "lines": "x1;y1;x2;y2\n0;0;4,5;0\n4,5;0;4,5;3\n4,5;3;0;3\n0;3;0;0\n2;0;2;3\n",
    "lonlat": "SRID=4326;MULTIPOLYGON (((24 60, 24.001 60, 24.001 60.001)), ((25 61, 25.001 61, 25 61.001)))",
    "own geojson": render(samples.result(units="m", anchor=(24.0, 60.0)), "geojson"),
}


def damaged_text(text, rng):
    for _ in range(rng.choice([1, 1, 2, 4])):
        start = rng.randrange(len(text) + 1)
        end = start + rng.choice([0, 1, 1, 3, 12, 60])
        if rng.random() < 0.5 and (numbers := list(re.finditer(r"-?\d+\.?\d*", text))):
            start, end = rng.choice(numbers).span()
            text = text[:start] + rng.choice(NUMBERS) + text[end:]
        else:
            text = text[:start] + rng.choice(["", text[start:end] * 2, rng.choice(WORDS)]) + text[end:]
    data = text.encode(rng.choice(["utf-8"] * 8 + ["utf-16", "cp1252"]), errors="replace")
    return data[: rng.randrange(len(data) + 1)] if rng.random() < 0.05 else data


def damaged_json(text, rng):
    holder, key = (root := [json.loads(text)]), 0
    while isinstance(holder[key], list | dict) and holder[key] and rng.random() < 0.8:
        holder = holder[key]
        key = rng.choice(list(holder) if isinstance(holder, dict) else range(len(holder)))
    holder[key] = rng.choice([*VALUES, [holder[key]]])
    return json.dumps(root[0]).encode()


def damaged(text, seed):
    rng = random.Random(seed)
    for _ in range(ROUNDS):
        yield (damaged_json if text[0] in "[{" and rng.random() < 0.6 else damaged_text)(text, rng), rng


def outcome(reader, data, **options):
    try:
        return reader(data, **options)
    except pylaser.InputError as error:
        assert len(str(error)) > 15 and "Traceback" not in str(error), data
        return None
    except Exception as error:
        error.add_note(f"{data!r} {options}")
        raise


@pytest.mark.parametrize("name", SEEDS)
def test_a_damaged_plan_gives_a_valid_plan_or_a_clear_error(name):
    choices = [{}, {}, {"floor": "all", "repair": True}, {"floor": 1, "obstacle": "all", "coordinates": "lonlat"}]
    found = [outcome(samples.shape, data, **rng.choice(choices)) for data, rng in damaged(SEEDS[name], name)]
    assert all(floor.is_valid and floor.area > 0 for floor in found if floor is not None)
    assert 0 < found.count(None) < ROUNDS


PAGE = "q 2 0 0 2 9 9 cm 5 5 m 90 5 l 5 90 l W n 3 w 10 10 50 30 re S 0 0 m 20 80 60 70 90 0 c 0.5 g B Q"
SMALL = pictures.flat().resize((8, 6))
DECODED = {
    "pgm": pictures.saved(SMALL, "PPM"),
    "pgm in digits": b"P2\n# map\n3 2\n15\n0 1 2\n13 14 15\n",
    "png": pictures.saved(SMALL, "PNG"),
    "jpeg": pictures.saved(SMALL, "JPEG"),
    "ros map": pictures.MAP.encode(),
    "pdf": pictures.pdf(PAGE),
    "kmz": samples.zipped("doc.kml", samples.KML),
}


@pytest.mark.parametrize("name", DECODED)
def test_a_damaged_picture_page_or_archive_gives_sound_layers_or_a_clear_error(name):
    def use(data):
        layers = finish(reading(data, beside=lambda _: DECODED["pgm"]))
        assert not layers.pixels or len(layers.pixels.grey) == layers.pixels.width * layers.pixels.height > 0
        return layers

    def variant(data):
        if data.isascii():
            return damaged_text(data.decode(), rng)
        start = rng.randrange(len(data))
        return data[:start] + rng.randbytes(rng.choice([0, 1, 1, 4])) + data[start + rng.choice([1, 1, 4]) :]

    rng = random.Random(name)
    found = [outcome(use, variant(DECODED[name])) for _ in range(ROUNDS)]
    assert 0 < found.count(None) < ROUNDS


def test_a_damaged_result_is_verified_and_drawn_or_refused():
    def use(data):
        pylaser.verify(data)
        loaded = pylaser.Result.load(data)
        return [render(loaded, name) for name in ("json", "geojson", "csv", "svg", "tikz")]

    solved = pylaser.solve(samples.FLOOR, "diameter", max_size=9, iterations=5)
    found = [outcome(use, data) for data, _ in damaged(render(solved, "json"), 0)]
    assert 0 < found.count(None) < ROUNDS


def test_a_damaged_schedule_gives_lasers_or_a_clear_error(tmp_path):
    def use(data):
        (tmp_path / "lasers").write_bytes(data)
        return read_lasers(str(tmp_path / "lasers"))

    found = [outcome(use, data) for data, _ in damaged(render(samples.result(), "csv"), 0)]
    assert 0 < found.count(None) < ROUNDS
