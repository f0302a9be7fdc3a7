"""What the name of a layer, a block or a class says that it holds, in the languages that drawings mostly come in."""

import re
import unicodedata
from functools import lru_cache

from pylaser.formats.floor.choices import Kind

_FURNITURE = r"furn\w*|moe?bel\w*|moe?blierung|mobili\w*|muebles?|meub\w*|arred\w*"
_STAIRS = r"stairs?|strs|treppen?|escal\w*|trap|lifts?|elevators?|aufzu\w*|лестниц\w*|\w*(楼梯|階段)\w*"
_WORDS: tuple[tuple[Kind, str], ...] = (
    (  # remarks on a wall, and what stands at, above or below one, are not the wall
        "other",
        r"dims?|dimensions?\w*|bemass\w*|cotas?|cotes?|cotation|quote|maat\w*|measure\w*|texte?s?|txt|textos?|anno\w*|"
        r"anntext|notes?|labels?|tags?|iden|titles?|ttlb|legend\w*|beschrift\w*|grids?|axis|axes|achsen?|ejes?|"
        r"defpoints|viewports?|vports?|scale|north|compass|symb\w*|icons?|arrows?|routes?|waypoints?|"
        rf"{_FURNITURE}|chairs?|tables?|desks?|beds?|sofas?|"
        r"cabinets?|case|casework|counters?|appliances?|fixt\w*|equip\w*|eqpm|san|sanit\w*|plumb\w*|pfix|"
        r"elec\w*|elektr\w*|lights?|lighting|lamps?|sockets?|outlets?|hvac|ducts?|pipes?|plants?|trees?|cars?|"
        r"roof\w*|dach|ceil\w*|clng|beams?|headers?|footers?|footings?|foundations?|fndn|stem|demo\w*|abbruch|"
        rf"{_STAIRS}|elevation|мебел\w*|размер\w*|текст\w*|оси|\w*(家具|窗帘|标注|寸法|文字|轴线|轴网|基準線|通り?芯|壁芯|グリット|屋根)\w*",
    ),
    ("door", r"openings?|oe?ffnung\w*"),
    (
        "wall",
        r"\w*walls?|\w*wand|\w*wae?nde|wanden|mauer\w*|murs?|muros?|muri|muratur\w*|muur|muren|pared\w*|paret[ei]|"
        r"alvenaria|tabiqu\w*|cloisons?|tramezz\w*|partitions?|prht|masonry|brick\w*|concr\w*|plaster\w*|beton|"
        r"gips\w*|gyps\w*|cartongesso|trockenbau\w*|"
        r"vagg\w*|vegg\w*|seina\w*|scian\w*|sten[ay]|zdi|zid\w*|duvar\w*|facade|fassade|"
        r"columns?|cols?|pillars?|piers?|obstacles?|stue?tzen?|sae?ulen?|poteaux?|pilar\w*|pilastr\w*|columnas?|"
        r"kolom\w*|стен\w*|перегород\w*|колонн\w*|\w*[墙牆壁柱벽]\w*",
    ),
    (
        "door",
        r"(?!in|out)\w*doors?|innerdoors?|doorways?|entrances?|tue?r|tue?ren|portes?|portas?|puertas?|deur\w*|dorr\w*|drzwi|"
        r"двер\w*|\w*(门|門|ドア|扉|建具)\w*",
    ),
    (
        "window",
        r"windows?|glaz\w*|glass?|\w*fenster|fenetres?|ventanas?|finestr\w*|vetrat\w*|janelas?|raam|ramen|okna|"
        r"окн\w*|\w*[窗窓]\w*",
    ),
    ("other", r"sections?"),  # walls are cut by a plan too
    ("floor", r"\w*walkable\w*|floor|outline|boundary|perimeter|footprint|corridor|walkway"),
)
_PATTERNS = [(kind, re.compile(words)) for kind, words in _WORDS]


def names_furniture(name: str) -> bool:
    """Whether the name says furniture in general."""
    return any(re.fullmatch(_FURNITURE, word) for word in _words(name))


def names_stairs(name: str) -> bool:
    """Whether the name says stairs or a lift."""
    return any(re.fullmatch(_STAIRS, word) for word in _words(name))


@lru_cache(maxsize=4096)
def kind_of(name: str) -> Kind | None:
    """None if the name says nothing. What an external reference puts in front of a name is passed over."""
    words = _words(name)
    if words in (["wind"], ["win"]):
        return "window"
    return next((kind for kind, pattern in _PATTERNS if any(map(pattern.fullmatch, words))), None)


def _words(name: str) -> list[str]:
    name = re.split(r"\$\d+\$|\|", name)[-1]
    plain = "".join(c for c in unicodedata.normalize("NFD", name) if not unicodedata.combining(c))
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", unicodedata.normalize("NFC", plain))
    return re.findall(r"[^\W\d_]+", spaced.casefold())
