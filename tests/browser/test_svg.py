"""Our reading of SVG against Chromium's: the same documents must ink the same pixels."""

import base64
import random

import numpy as np
import pytest
import shapely

from pylaser.common.work import finish
from pylaser.formats.read.recognise import reading

WIDTH, HEIGHT = 200, 120
BLUR = 1.5
"""In pixels: what smoothing, curves and the corners of thin strokes may add to either side."""

BOX = 'x="20" y="10" width="50" height="30"'
SYMBOL = '<symbol id="s" viewBox="0 0 4 2" {}><rect width="3" height="1"/></symbol>'
DOCUMENTS = {
    "percentages": '<rect x="10%" y="20%" width="50%" height="25%"/><circle cx="80%" cy="70%" r="15%"/>',
    "percentages of a line": '<line x1="10%" y1="10%" x2="90%" y2="60%" stroke="black" stroke-width="5%"/>',
    "units": '<rect x="5mm" y="0.2in" width="3cm" height="20pt"/><rect x="9pc" y="4em" width="2em" height="9px"/>',
    "font size": '<g font-size="10"><rect font-size="200%" x="1em" y="1em" width="3em" height="2em"/></g>',
    "round corners": '<rect width="90" height="80" rx="30"/><rect x="100" width="90" height="60" rx="900" ry="20"/>',
    "ellipse with one radius": '<ellipse cx="60" cy="60" rx="30"/>',
    "empty shapes": f'<rect {BOX}/><rect/><rect width="90"/><path/><path d=""/><circle/><polygon/><use/><ellipse/>',
    "negative sizes": f'<rect {BOX}/><rect x="150" y="90" width="-40" height="20"/><circle cx="150" cy="40" r="-9"/>',
    "inner svg with no size": '<svg viewBox="0 0 20 12"><rect x="5" y="5" width="4" height="2"/></svg>',
    "inner svg with no viewBox": '<svg x="25%" y="9" width="100" height="60"><rect width="50%" height="50%"/></svg>',
    "inner svg of no width": f'<rect {BOX}/><svg width="0"><rect x="100" width="50" height="50"/></svg>',
    "symbol with no size": SYMBOL.format("") + '<use href="#s"/>',
    "symbol with its own size": SYMBOL.format('width="80" height="40"') + '<use href="#s" x="30" y="30"/>',
    "symbol stretched": SYMBOL.format('preserveAspectRatio="none"') + '<use href="#s" width="60" height="90"/>',
    "units on use": SYMBOL.format("") + '<use xlink:href="#s" x="1cm" y="25%" width="1in" height="50%"/>',
    "use of an svg": '<defs><svg id="v" viewBox="0 0 2 2"><rect width="1" height="1"/></svg></defs>'
    '<use href="#v" x="40" width="80" height="80"/>',
    "use inherits": f'<defs><rect id="r" {BOX}/></defs><use href="#r" fill="none" stroke="red" stroke-width="4"/>',
    "use within a hidden group": f'<g display="none"><rect id="r" {BOX}/></g><use href="#r" x="60"/>',
    "origin": f'<rect {BOX} transform="rotate(30)" transform-origin="50 20"/>',
    "origin by words": f'<rect {BOX} style="transform: scale(0.5); transform-origin: bottom right"/>',
    "origin in the shape": f'<g style="transform: rotate(.25turn) translateX(50%); transform-box: fill-box; '
    f'transform-origin: center"><rect {BOX}/></g>',
    "css transform wins": f'<rect {BOX} transform="scale(2)" style="transform: translate(1cm, 50%)"/>',
    "css transform needs units": f'<rect {BOX} transform="scale(2)" style="transform: translate(90, 40)"/>',
    "transform list": f'<rect {BOX} transform="translate(40,5),skewX(20) rotate(10 5 5)matrix(1 0 .2 1-5 9)"/>',
    "descendants": f'<style>.off rect {{display: none}}</style><g class="off"><g><rect {BOX}/></g><circle r="50"/></g>',
    "children and siblings": "<style>g > rect + rect, rect ~ circle {display: none}</style>"
    f'<g><rect {BOX}/><rect x="90" width="30" height="30"/><circle cx="99" cy="90" r="20"/></g>',
    "attribute selector": f'<rect {BOX} data-a="b"/><circle r="9"/><style>[data-a=b]:not(.c) {{fill: none}}</style>',
    "important": f'<style>rect {{fill: none !important}}</style><rect {BOX} style="fill: red"/><circle r="9"/>',
    "specificity": f'<style>#a {{display: inline}} .b.b {{display: none}}</style><rect id="a" class="b" {BOX}/>',
    "media": f"<style>@media print {{rect {{fill: none}}}} @media screen {{circle {{fill: none}}}}</style>"
    f'<rect {BOX}/><circle cx="150" cy="60" r="20"/>',
    "broken rule": f"<style>rect:nonsense, rect {{fill: none}} /* }} */ circle {{r: 30px}}</style>"
    f"<rect {BOX}/><circle/>",
    "variables": f'<g style="--w: 8px; --c: none"><rect {BOX} style="stroke: red; stroke-width: var(--w); '
    'fill: var(--c, red)"/></g>',
    "visibility": f'<g visibility="hidden"><rect {BOX} visibility="visible"/><circle cx="150" cy="60" r="20"/></g>',
    "opacity": f'<rect {BOX}/><g opacity="0"><circle cx="150" r="30"/></g><circle cy="99" r="30" fill="transparent"/>',
    "switch": f'<switch><g requiredExtensions="x"><circle r="99"/></g><rect {BOX}/><circle cx="150" r="30"/></switch>',
    "never drawn": f'<rect {BOX}/><marker><circle r="99"/></marker><pattern><circle r="99"/></pattern>',
    "scaled stroke": '<path d="M5 5H40V25" transform="scale(4)" fill="none" stroke="black" stroke-width="3"/>',
    "unscaled stroke": '<path d="M5 5H40" transform="scale(4)" stroke="red" stroke-width="3" '
    'vector-effect="non-scaling-stroke"/>',
    "terse path": '<path d="m20 20 40-10.5.5 30a20 30 15 01 60 20s20 40-30 40T20 80zm130 0h30v30"/>',
    "calc": '<rect x="calc(10% + 4px)" y="calc(2 * (3px + 1em))" width="calc(100% / 4 - 1mm)" height="30"/>'
    '<rect style="--w: 20px; x: max(100px, 10%); width: calc(var(--w) * 3); height: clamp(9px, 90%, 50px)"/>',
    "calc in a transform": f'<rect {BOX} style="transform: translate(calc(50% - 30px), 9px) rotate(calc(10deg * 2))"/>',
    "broken calc": f'<rect {BOX}/><rect x="calc(90px +5px)" y="70" width="40" height="calc(60px / 2)"/>',
    "broken transform": f'<g transform="translate(90) spin(3)"><rect {BOX} transform="translate(0,NaN)"/></g>',
    "broken transform in CSS": f'<rect {BOX} transform="translate(90 40)" style="transform: spin(3deg)"/>',
    "transform in space": f'<rect {BOX} style="transform: translateZ(0) scale3d(2, 1.5, 3)"/>',
    "broken path": '<path d="M20 20h50v40z;M100 20h50v40z"/><path d="L100 70h50v40z"/>',
    "marks in a sheet": '<style>@import "a{"; /* rect { */ .b { font: "}" } @media print { .a { display: none } } '
    f'.b, #c {{ display: none }} * {{ display: inline </style><rect class="a" {BOX}/><circle class="a b" r="99"/>',
    "arc too small": '<path d="M40 60A5 5 0 1 0 140 60"/>',
}
VIEW_BOXES = ["", "0 0 200 120", "-30 -10 400 240", "0 0 50 30"]


def random_document(rng):
    def length(low, high):
        value = rng.uniform(low, high)
        return rng.choice([f"{value:.1f}", f"{value / 2:.1f}%", f"{value / 3.78:.2f}mm", f"{value * 0.75:.1f}pt"])

    def placing():
        return f'x="{length(0, 40)}" y="{length(0, 30)}" width="{length(50, 140)}" height="{length(50, 100)}"'

    def viewport():
        aspect = rng.choice(["none", "xMinYMax", "xMaxYMin slice", "xMidYMid"])
        box = f"{rng.randint(-9, 9)} {rng.randint(-9, 9)} {rng.randint(90, 200)} {rng.randint(90, 200)}"
        return f'overflow="visible" preserveAspectRatio="{aspect}"' + rng.choice(["", f' viewBox="{box}"'])

    def moved():
        step = rng.choice([f"rotate({rng.randint(-40, 40)})", "scale(.7 1.2)", "skewY(12)", "translate(15 -5)"])
        origin = rng.choice(["", "center", "30 40", "25% 1cm", "top"])
        return rng.choice(["", f'transform="{step}"' + (f' transform-origin="{origin}"' if origin else "")])

    def element(depth):
        name, kind = f"e{rng.random()}", rng.choice(["rect", "ellipse", *(["g", "svg", "use", "symbol"] * depth)])
        inside = "" if kind in ("rect", "ellipse") else element(depth - 1)
        return {
            "rect": f"<rect {placing()} {moved()}/>",
            "ellipse": f'<ellipse cx="{length(30, 90)}" cy="40%" rx="{length(15, 40)}" ry="15%" {moved()}/>',
            "g": f"<g {moved()}>{inside}</g>",
            "svg": f"<svg {rng.choice(['', placing()])} {viewport()}>{inside}</svg>",
            "use": f'<defs><g id="{name}">{inside}</g></defs><use href="#{name}" {placing()} {moved()}/>',
            "symbol": f'<symbol id="{name}" {viewport()}>{inside}</symbol><use href="#{name}" {placing()} {moved()}/>',
        }[kind]

    return element(3), rng.choice(VIEW_BOXES)


CASES = {name: (body, "") for name, body in DOCUMENTS.items()} | {
    f"random {seed}": random_document(random.Random(seed)) for seed in range(120)
}


def document(body, view_box):
    spaces = 'xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"'
    box = f'viewBox="{view_box}"' if view_box else ""
    return f'<svg {spaces} width="{WIDTH}" height="{HEIGHT}" {box}>{body}</svg>'


@pytest.fixture(scope="module")
def opacities(shared_visit):
    script = """async ([text, width, height]) => {
      const image = new Image();
      image.src = `data:image/svg+xml,${encodeURIComponent(text)}`;
      await image.decode();
      const ctx = new OffscreenCanvas(width, height).getContext("2d");
      ctx.drawImage(image, 0, 0);
      return btoa(String.fromCharCode(...ctx.getImageData(0, 0, width, height).data.filter((_, at) => at % 4 === 3)));
    }"""
    page = shared_visit(None)
    return lambda text: np.frombuffer(base64.b64decode(page.evaluate(script, [text, WIDTH, HEIGHT])), np.uint8)


def our_ink(text):
    layers, parts = finish(reading(text.encode())), []
    for items, closed in ((layers.polygons, 1), (layers.lines, 0)):
        for item in items:
            (path,), style = item.paths, item.style
            if style.fill is not None and len(path) > 2:
                parts.append(shapely.make_valid(shapely.Polygon(path)))
            if style.stroke is not None:
                line = shapely.LineString(path + path[:closed])
                parts.append(line.buffer(style.width / 2, cap_style="flat", join_style="mitre"))
    return shapely.union_all(parts)


@pytest.mark.parametrize("name", CASES)
def test_chromium_inks_the_same_pixels(opacities, name):
    body, view_box = CASES[name]
    left, top, across, down = map(float, (view_box or VIEW_BOXES[1]).split())
    step = across / WIDTH
    rows, columns = np.divmod(np.arange(WIDTH * HEIGHT), WIDTH)
    x, y = left + (columns + 0.5) * step, top + down - (rows + 0.5) * step
    theirs, ours = opacities(document(body, view_box)), our_ink(document(body, view_box))
    assert theirs.any() or name.startswith("random")
    assert not ((theirs > 128) & ~shapely.contains_xy(ours.buffer(BLUR * step), x, y)).any(), "we miss some ink"
    assert not ((theirs < 128) & shapely.contains_xy(ours.buffer(-BLUR * step), x, y)).any(), "we add some ink"
