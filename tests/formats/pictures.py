"""Small pictures, maps and PDFs."""

import base64
import io

from PIL import Image, ImageDraw

from tests.formats.samples import svg

MAP = (
    "image: map.pgm\nresolution: 0.05\norigin: [-2.0, 1.5, 0.0]\nnegate: 0\noccupied_thresh: 0.65\nfree_thresh: 0.196\n"
)


def saved(image, kind, **options):
    data = io.BytesIO()
    image.save(data, kind, **options)
    return data.getvalue()


def flat():
    """Two rooms of 300 by 400 pixels within their walls. A door joins them, and the left one has an entrance."""
    image = Image.new("L", (800, 600), 255)
    pen = ImageDraw.Draw(image)
    pen.rectangle((88, 88, 723, 511), outline=0, width=12)
    pen.rectangle((400, 100, 411, 499), fill=0)
    pen.rectangle((400, 270, 411, 324), fill=255)
    pen.rectangle((200, 500, 254, 511), fill=255)
    pen.text((220, 250), "KITCHEN", fill=0, font_size=16)
    return image


def in_svg(attributes, more=""):
    """An SVG of 16 by 16 that embeds the flat."""
    address = "data:image/png;base64," + base64.encodebytes(saved(flat(), "PNG")).decode().replace("\n", "&#10;")
    return svg(f'<image {attributes} href="{address}"/>{more}', 'viewBox="0 0 16 16"')


def robot_map():
    """A room of 100 by 60 pixels, with the unseen around it."""
    image = Image.new("L", (140, 100), 205)
    ImageDraw.Draw(image).rectangle((18, 18, 121, 81), fill=254, outline=0, width=2)
    return saved(image, "PPM")


def pdf(*pages, attributes="", resources="", extra=()):
    """Pages of 720 by 360 points from their content streams. `extra` objects are numbered from 3."""
    font = "/Font << /F << /Type /Font /Subtype /Type1 /BaseFont /Helvetica >> >>"
    first = 3 + len(extra)
    kids = " ".join(f"{first + 2 * index} 0 R" for index in range(len(pages)))
    objects = ["<< /Type /Catalog /Pages 2 0 R >>", f"<< /Type /Pages /Kids [{kids}] /Count {len(pages)} >>", *extra]
    for content in pages:
        page = f"/Parent 2 0 R /MediaBox [0 0 720 360] {attributes} /Resources << {font} {resources} >>"
        objects += [f"<< /Type /Page {page} /Contents {len(objects) + 2} 0 R >>", stream(content)]
    body = "".join(f"{number} 0 obj\n{text}\nendobj\n" for number, text in enumerate(objects, 1))
    return f"%PDF-1.5\n{body}trailer\n<< /Root 1 0 R >>\n%%EOF\n".encode("latin-1")


def stream(content, keys=""):
    return f"<< {keys} /Length {len(content)} >>\nstream\n{content}\nendstream"
