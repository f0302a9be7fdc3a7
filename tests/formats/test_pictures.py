"""Pictures, ROS maps and PDF, as far as the layers and pixels that they give."""

import io
import struct
import zlib

import pypdfium2
import pytest
import shapely
from PIL import Image

from pylaser import InputError
from pylaser.common.work import finish
from pylaser.formats.read.pdf import content
from pylaser.formats.read.recognise import reading
from tests.formats.pictures import MAP, flat, pdf, robot_map, saved, stream

INCH = 25.4
CORNER = Image.frombytes("L", (3, 2), bytes([0, 255, 255, 255, 255, 128]))


def layers(data, **options):
    return finish(reading(data.encode() if isinstance(data, str) else data, **options))


def ros(text, picture=None):
    def beside(name):
        if name != "map.pgm":
            raise InputError("There is no such file.")
        return picture or robot_map()

    return layers(text, beside=beside)


def in_inches(items):
    return [tuple(round(value / INCH, 2) for value in shapely.MultiPoint(item.paths[0]).bounds) for item in items]


@pytest.mark.parametrize(
    "data",
    [
        *(saved(CORNER, kind) for kind in ("PNG", "GIF", "BMP", "PPM")),
        saved(CORNER.convert("RGB"), "WEBP", lossless=True),
        saved(Image.frombytes("I;16", (3, 2), struct.pack("<6H", *(257 * v for v in CORNER.tobytes()))), "PNG"),
        saved(Image.merge("LA", (Image.new("L", (3, 2)), CORNER.point(lambda v: 255 - v))), "PNG"),
        b"P2\n# a remark\n3 2\n255\n0 255 255 # another\n255 255 128\n",
        b"P5 3 2 65535\n" + bytes(v for v in CORNER.tobytes() for _ in "ab"),
        b"P5\r\n3 2\r\n255\r\n" + CORNER.tobytes(),
    ],
    ids=lambda data: repr(data[:4]),
)
def test_a_picture_gives_its_greys_on_white(data):
    pixels = layers(data).pixels
    assert (pixels.width, pixels.height, pixels.step, pixels.grey) == (3, 2, 1, CORNER.tobytes())


def test_a_photograph_is_turned_upright():
    exif = Image.Exif()
    exif[0x0112] = 6
    pixels = layers(saved(flat(), "JPEG", exif=exif)).pixels
    assert (pixels.width, pixels.height) == (600, 800)


def test_a_large_picture_is_shrunk_and_keeps_its_size():
    pixels = layers(saved(Image.new("1", (9000, 30)), "PNG")).pixels
    assert (pixels.width, pixels.width * pixels.step) == (3000, 9000)


def huge_png(side):
    data = saved(CORNER, "PNG")
    header = b"IHDR" + struct.pack(">II", side, side) + data[24:29]
    return data[:12] + header + struct.pack(">I", zlib.crc32(header)) + data[33:]


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (saved(flat(), "PNG")[:900], "damaged or cut off"),
        (huge_png(11_000), "pixels, which is the limit"),
        (huge_png(90_000), "pixels, which is the limit"),
        (b"P5 99999 99999 255\n", "pixels, which is the limit"),
        (b"P5 3 2 255\nabc", "3 of its 6 pixels"),
        (b"P2 1 1 9\n12", "'12' where a grey from 0 to 9"),
        (saved(CORNER, "TIFF"), "Save it as PNG"),
        (MAP, "needs its picture, 'map.pgm'"),
        (pdf("BT /F 9 Tf 50 50 Td (Dear Sir) Tj ET"), "only text"),
    ],
    ids=lambda value: repr(value)[:20],
)
def test_a_refusal_names_its_cause(data, cause):
    with pytest.raises(InputError, match=cause):
        layers(data)


def test_a_ros_map_is_placed_in_metres():
    found = ros(MAP.replace("map.pgm", '"/home/robot/map.pgm"  # moved').replace("0.0]", "0.5]"))
    assert (found.units, found.pixels.step, found.pixels.origin, found.pixels.turn) == ("m", 0.05, (-2, 1.5), 0.5)


@pytest.mark.parametrize(
    ("text", "greys"),
    [
        (MAP, {}),
        (MAP.replace("0.196", "0.25"), {}),
        (MAP.replace("negate: 0", "negate: true"), {0: 255, 205: 50, 254: 1}),
        (MAP + "mode: raw\n", {0: 100, 205: 255, 254: 0}),
    ],
)
def test_only_what_the_robot_saw_is_free(text, greys):
    picture = Image.open(io.BytesIO(robot_map())).point(lambda grey: greys.get(grey, grey))
    pixels = ros(text, saved(picture, "PNG")).pixels
    assert sum(grey >= pixels.free for grey in pixels.grey) == 100 * 60


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("0.05", "0,05", "resolution has '0,05'"),
        ("0.05", "-1", "width of a pixel"),
        ("0.05", "!!python/object/apply:len [[1]]", "resolution has"),
        ("0.0]", "0.0", "broken at line"),
        ("[-2.0, 1.5, 0.0]", "7", "origin should read"),
        ("negate: 0", "a: &a [1, 1]\nb: [*a, *a]", "without anchors"),
    ],
)
def test_a_bad_map_is_refused(old, new, cause):
    with pytest.raises(InputError, match=cause):
        ros(MAP.replace(old, new))


def test_a_pdf_gives_its_lines_with_their_pens_and_layers():
    page = (
        "/OC /L BDC 2 0 0 2 0 0 cm 1 0 0 RG 3.6 w [2] 0 d 36 36 m 108 36 l S EMC 0.5 g 36 72 36 36 re f "
        "BT /F 9 Tf 50 50 Td (Scale 1:50) Tj ET"
    )
    found = layers(pdf(page, resources="/Properties << /L 3 0 R >>", extra=["<< /Type /OCG /Name (A-WALL) >>"]))
    (line,), (square,) = found.lines, found.polygons
    assert in_inches([line, square]) == [(1, 1, 3, 1), (1, 2, 2, 3)]
    assert (line.layer, line.style.stroke, line.style.dashed) == ("A-WALL", "#ff0000", True)
    assert line.style.width == pytest.approx(0.1 * INCH)
    assert (square.layer, square.style.stroke, square.style.fill) == ("", None, "#808080")
    assert found.paper and "says 1:50" in found.notes[0]


@pytest.mark.parametrize("off", ["", "4 0 R"])
def test_a_layer_that_is_switched_off_is_left_out(off):
    page = "/OC /A BDC 1 G 72 72 m 216 72 l S EMC /OC /B BDC 0 G 72 144 m 216 144 l S EMC"
    extra = ["<< /Type /OCG /Name (white) >>", "<< /Type /OCG /Name (old) >>"]
    data = pdf(page, resources="/Properties << /A 3 0 R /B 4 0 R >>", extra=extra)
    found = layers(
        data.replace(b"/Catalog", f"/Catalog /OCProperties << /OCGs [3 0 R 4 0 R] /D << /OFF [{off}] >> >>".encode())
    )
    assert [line.layer for line in found.lines] == (["white"] if off else ["white", "old"])
    assert ("Left out 1 layer that the page does not show." in found.notes) == bool(off)


def test_forms_are_placed_and_clips_cut():
    form = stream("0 0 72 36 re f", "/Subtype /Form /BBox [0 0 500 500] /Matrix [2 0 0 1 72 0]")
    page = "q 1 0 0 1 0 216 cm /X Do Q 72 72 m 216 72 l 72 216 l W n 0 144 m 720 144 l S 400 9 9 9 re f"
    found = layers(pdf(page, resources="/XObject << /X 3 0 R >>", extra=[form]))
    assert (in_inches(found.polygons), in_inches(found.lines)) == ([(1, 3, 3, 3.5)], [(1, 2, 2, 2)])


@pytest.mark.parametrize("degrees", [0, 90, 180, 270])
def test_lines_lie_where_a_turned_and_cropped_page_shows_them(degrees):
    data = pdf(
        "100 80 m 300 80 l 300 200 200 250 100 120 c f", attributes=f"/Rotate {degrees} /CropBox [50 20 600 300]"
    )
    picture = pypdfium2.PdfDocument(data)[0].render().to_pil().convert("L")
    left, top, right, bottom = picture.point(lambda grey: grey < 128).getbbox()
    shown = (left / 72, (picture.height - bottom) / 72, right / 72, (picture.height - top) / 72)
    assert in_inches(layers(data).polygons) == [pytest.approx(shown, abs=0.04)]


def test_a_page_is_chosen_by_number():
    data = pdf("", "0 0 144 72 re f")
    assert "has 2 pages" in layers(data).notes[0]
    assert in_inches(layers(data, page=2).polygons) == [(0, 0, 2, 1)]
    with pytest.raises(InputError, match="no page 3"):
        layers(data, page=3)
    with pytest.raises(InputError, match="Only a PDF"):
        layers(robot_map(), page=2)


def test_a_scan_gives_pixels_in_millimetres():
    pixels = layers(saved(flat(), "PDF", resolution=100)).pixels
    assert pixels.width * pixels.step == pytest.approx(8 * INCH)
    picture = Image.frombytes("L", (pixels.width, pixels.height), pixels.grey).resize((800, 600))
    assert picture.point(lambda grey: grey < 128).getbbox() == (88, 88, 724, 512)


def test_too_many_lines_are_read_as_a_picture_without_the_text(monkeypatch):
    monkeypatch.setattr(content, "MAX_PDF_POINTS", 3)
    found = layers(pdf("0 0 72 72 re f BT /F 90 Tf 300 100 Td (HALL) Tj ET"))
    assert "read as a picture" in " ".join(found.notes)
    assert found.pixels.grey.count(0) * found.pixels.step**2 == pytest.approx(INCH**2, rel=0.02)
