"""Times `pylaser info` on huge and hostile files, each in a process that may use 1 GB.

python -m tests.benchmarks.limits [WORD]
"""

import json
import math
import multiprocessing
import os
import re
import resource
import struct
import subprocess
import sys
import tempfile
import time
from pathlib import Path

SIZE = 48_000_000
SQUARE = '{"type": "Polygon", "coordinates": [[[0, 0], [4, 0], [4, 3], [0, 3], [0, 0]]]}'


def filled(piece, head="", tail="", size=SIZE):
    return head + piece * (size // len(piece)) + tail


def styled(sheet, body='<rect width="4" height="3"/>'):
    return f"<svg><style>{sheet}</style>{body}</svg>"


def rings(count):
    ring = lambda n: str([[n * 2e4 + x, x % 2 + 5.123456] for x in range(10_000)] + [[n * 2e4, 0]])  # noqa: E731
    return f"[{','.join(f'[{ring(n)}]' for n in range(count))}]"


def discs(count, corners, place=(0, 0), radius=1.0):
    turns = [math.tau * k / corners for k in (*range(corners), 0)]
    for n in range(count):
        x, y = place[0] + 3 * radius * (n % 150), place[1] + 3 * radius * (n // 150)
        yield [[x + radius * math.cos(turn), y + radius * math.sin(turn)] for turn in turns]


def features(shapes):
    rows = ({"type": "Feature", "geometry": {"type": "Polygon", "coordinates": [ring]}} for ring in shapes)
    return json.dumps({"type": "FeatureCollection", "features": list(rows)})


def wide(rows, extra, header="x,y\n"):
    return header + "".join(f"{x},{y},{extra}\n" for x, y in next(discs(1, rows, radius=100))[:-1])


def dxf(entity, size, binary=False):
    """A room, and so many bytes of one entity, which is a list of codes and values."""

    def tags(*pairs):
        if not binary:
            return "".join(f"{code:3}\n{value}\n" for code, value in pairs).encode()
        forms = {float: struct.Struct("<d").pack, int: struct.Struct("<h").pack, str: lambda s: f"{s}\0".encode()}
        return b"".join(struct.pack("<h", code) + forms[type(value)](value) for code, value in pairs)

    def section(name, *pairs):
        return tags((0, "SECTION"), (2, name), *pairs)

    corners = [pair for x, y in ((0.0, 0.0), (9.0, 0.0), (9.0, 6.0), (0.0, 6.0)) for pair in ((10, x), (20, y))]
    room = [(0, "LWPOLYLINE"), (100, "AcDbEntity"), (8, "room"), (100, "AcDbPolyline"), (70, 1), *corners]
    frozen = [(0, "TABLE"), (2, "LAYER"), (0, "LAYER"), (100, "AcDbSymbolTableRecord")]
    frozen += [(100, "AcDbLayerTableRecord"), (2, "frozen"), (70, 1), (0, "ENDTAB"), (0, "ENDSEC")]
    start = section("HEADER", (9, "$ACADVER"), (1, "AC1024"), (0, "ENDSEC")) + section("TABLES", *frozen)
    start = b"AutoCAD Binary DXF\r\n\x1a\0" * binary + start + section("ENTITIES", *room)
    return filled(tags(*entity), start, tags((0, "ENDSEC"), (0, "EOF")), size)


def entity(kind, layer, *more):
    return [(0, kind), (100, "AcDbEntity"), (8, layer), (100, f"AcDb{kind.title()}"), *more]


def spline(count):
    points = [pair for x, y in next(discs(1, count, (4, 3))) for pair in ((11, x), (21, y), (31, 0.0))]
    return entity("SPLINE", "pillar", (71, 3), *points)


ENDS = [(code, 1 + code / 7) for code in (10, 20, 30, 11, 21, 31)]
WORDS = [*ENDS[:3], (1, "a note on the drawing " * 4)]
POINT = '{"type": "Feature", "properties": {"name": "desk"}, "geometry": {"type": "Point", "coordinates": [1.5, 2]}},'

FILES = {
    "csv, many rows": lambda: filled("12.5,13.25\n"),
    "csv, wide rows": lambda: filled("1.5," * 120 + "2\n"),
    "csv, long text": lambda: filled("1,2," + "word " * 100 + "\n"),
    "csv, one line": lambda: filled("12.5 "),
    "csv, a plan and numbers": lambda: wide(20_000, "1.5," * 580),
    "csv, a plan and quoted text": lambda: wide(20_000, '"a, b",' * 330),
    "csv, a plan and words, no header": lambda: wide(20_000, "ab," * 780, ""),
    "csv, only words": lambda: filled("word," * 100 + "\n"),
    "csv, few long rows": lambda: filled("ab," * 160_000 + "\n"),
    "csv, brackets": lambda: filled("(a)" * 200 + "\n"),
    "json, numbers": lambda: filled("[1,2],", "[", "[0,0]]"),
    "json, long numbers": lambda: filled(
        "[1.2345678901234567,2.3456789012345678],[3.2345678901234567,2.5],", "[", "[0,0]]"
    ),
    "json, a million points": lambda: features(discs(19_000, 50)),
    "json, a million in degrees": lambda: features(discs(19_000, 50, (24, 60), 1e-5)),
    "json, long rings": lambda: rings(98),
    "json, a plan and points": lambda: filled(POINT, '{"features": [', SQUARE + "]}"),
    "json, a plan and other data": lambda: filled("[12.5,13.25],", '{"a": [', '0], "geometry": ' + SQUARE + "}"),
    "json, points as objects": lambda: filled('{"x":1,"y":2},{"x":2,"y":1},', "[", "[0,0]]"),
    "json, empty lists": lambda: filled("[],", "[", "[]]"),
    "json, empty objects": lambda: filled("{},", '{"features": [', SQUARE + "]}", 12_000_000),
    "json, strings": lambda: filled('"abcdefghijklmnopqrstuv",', '{"a": [', '""], "geometry": ' + SQUARE + "}"),
    "json, one value a line": lambda: filled("1\n", "[[0]]\n"),
    "json, comments": lambda: filled("//\n", "[[0, 0], [4, 0], [0, 3]]\n"),
    "wkt, long points": lambda: filled("1.2345678901234567890123 2.3456789012345678901234,", "LINESTRING (", "0 0)"),
    "wkt, a million points": lambda: "\n".join(
        f"POLYGON (({','.join(f'{x} {y}' for x, y in ring)}))" for ring in discs(19_000, 50)
    ),
    "dxf, 31 MB of lines": lambda: dxf(entity("LINE", "desks", *ENDS), 31_000_000),
    "dxf, 29 MB of points in one line": lambda: dxf([(10, 1.5), (20, 2.5)], 29_000_000),
    "dxf, 48 MB of text": lambda: dxf(entity("TEXT", "notes", *WORDS), SIZE),
    "dxf, 31 MB frozen": lambda: dxf(entity("LINE", "frozen", *ENDS), 31_000_000),
    "dxf, binary, 46 MB of lines": lambda: dxf(entity("LINE", "desks", *ENDS), 46_000_000, True),
    "dxf, binary, 46 MB of text": lambda: dxf(entity("TEXT", "notes", *WORDS), 46_000_000, True),
    "dxf, binary, 46 MB frozen": lambda: dxf(entity("LINE", "frozen", *ENDS), 46_000_000, True),
    "dxf, spline of 8,000 points": lambda: dxf(spline(8000), 700_000),
    "css, no braces": lambda: styled(filled("a b ", size=300_000)),
    "css, 48 MB": lambda: styled(filled("a b ")),
    "css, many rules": lambda: styled(filled("*{a:b}", size=59_000), '<rect width="4" height="3"/>' * 1000),
    "css, a rule for each shape": lambda: styled(
        "".join(f".cls-{n}{{display:none;fill:#{n:06}}}" for n in range(20_000)),
        "".join(f'<rect class="cls-{n}" width="4" height="3"/>' for n in range(20_001)),
    ),
    "css, slow selector": lambda: styled("x " + "g " * 30 + "{a:b}", "<g>" * 60 + "</g>" * 60),
    "pgm, in digits": lambda: filled("255 ", "P2 4000 3000 255\n"),
}


def write(name, path):
    content = FILES[name]()
    path.write_bytes(content.encode() if isinstance(content, str) else content)


def cap_memory():
    resource.setrlimit(resource.RLIMIT_AS, (1 << 30, 1 << 30))


def main(word=""):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "file"
        for name in (name for name in FILES if word in name):
            maker = multiprocessing.Process(target=write, args=(name, path))  # or its memory would count as the child's
            maker.start()
            maker.join()
            start, command = time.perf_counter(), [sys.executable, "-m", "pylaser", "info", path]
            child = subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, preexec_fn=cap_memory)
            said = child.stdout.read().decode()
            said = " ".join((re.search(r"error: .*|area +\d.*", said) or [said])[0].split())
            _, _, usage = os.wait4(child.pid, 0)
            seconds = f"{time.perf_counter() - start:4.1f} s ({usage.ru_utime + usage.ru_stime:4.1f} of CPU)"
            print(f"{name:34}{seconds}{usage.ru_maxrss / 1024:5.0f} MB  {said[:90]}", flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
