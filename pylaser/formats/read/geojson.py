"""GeoJSON: any geometry, feature, collection or list of them."""

import re
from contextlib import suppress
from typing import Any

from pylaser.common.errors import InputError
from pylaser.common.units import find_unit
from pylaser.common.words import label
from pylaser.formats import lonlat
from pylaser.formats.limits import MAX_POINTS, too_many
from pylaser.formats.read.layers import Item, Layers
from pylaser.formats.read.systems import adopt_system
from pylaser.geometry.validation import read_point

_LAYER_KEYS = ("layer", "role", "kind", "type", "category", "class", "indoor")
_LEVEL_KEYS = ("level", "storey")
_MEMBER_KEYS = ("geometry", "geometries", "features")


def parse(value: Any) -> Layers:
    """The polygons and lines of a GeoJSON value. Of its points, only doors are kept."""
    layers = Layers("GeoJSON", "likely")
    own = value.get("pylaser") if isinstance(value, dict) else None
    pending: list[tuple[Any, str, str, tuple[str, ...]]] = [(value, "", "", ())]
    storeys = _storeys(value)
    layers.level_names = {key.casefold(): storey for key, storey in storeys.items()}
    while pending:
        given, layer, name, levels = pending.pop()
        if isinstance(given, list):
            if len(members := [member for member in reversed(given) if member]) > MAX_POINTS:
                raise too_many(MAX_POINTS, "features")
            pending += [(member, layer, name, levels) for member in members]
        elif isinstance(given, dict):
            node = lower_keys(given)
            properties = lower_keys(node.get("properties"))
            _read_system(layers, node, properties)
            if properties or "feature_type" in node:
                layer = _layer(node, properties) or layer
            if (own and layer in ("cell", "laser")) or (_is_bare_point(node) and not layer.endswith("door")):
                continue
            if properties or "feature_type" in node:
                levels = _levels(node, properties, storeys) or levels
            name = str(_in_one_language(properties.get("name")) or node.get("id") or properties.get("id") or name)
            if "coordinates" not in node:
                pending += [(node[key], layer, name, levels) for key in _MEMBER_KEYS if key in node]
            elif not own or layer == "plan":
                _add_geometry(layers, str(node.get("type")), node["coordinates"], layer, name, levels)
    if isinstance(own, dict):
        layers.anchor, layers.own = lonlat.read_anchor(own.get("anchor")), True
        layers.coordinates, layers.units = "lonlat" if layers.anchor else "planar", find_unit(own.get("units"))
    return layers


def lower_keys(value: Any) -> dict[str, Any]:
    """An object with its keys in lower case; empty for any other value."""
    return {str(key).strip().lower(): member for key, member in value.items()} if isinstance(value, dict) else {}


def _is_bare_point(feature: dict[str, Any]) -> bool:
    geometry = feature.get("geometry")
    return isinstance(geometry, dict) and len(geometry) == 2 and geometry.get("type") == "Point"


def _add_geometry(layers: Layers, kind: str, coordinates: Any, layer: str, name: str, levels: tuple[str, ...]) -> None:
    word = kind.strip().lower()
    single = word.removeprefix("multi")
    if single not in ("polygon", "linestring", "linearring", "point"):
        raise InputError(f"GeoJSON has no geometry of type '{label(kind)}'.")
    if not isinstance(coordinates, list | tuple):
        raise InputError(f"The coordinates of a {label(kind)} must be a list.")
    if single == "point" and not layer.endswith("door"):
        return
    if single != word and len(coordinates) > MAX_POINTS:
        raise too_many(MAX_POINTS, "points")
    for member in [coordinates] if single == word else coordinates:
        if single == "polygon":
            layers.add_polygon(member, layer, name, levels=levels)
        elif single != "point":
            layers.add_line(member, layer, name, levels=levels)
        else:
            with suppress(InputError):  # a door with no place
                layers.doors.append(Item([[read_point(member, "A door")]], label(layer), label(name), levels=levels))


def _layer(node: dict[str, Any], properties: dict[str, Any]) -> str:
    """A feature's kind and its level, so that one storey's rooms can be chosen together."""
    kind, level = _first(properties, _LAYER_KEYS), _first(properties, _LEVEL_KEYS)
    if node.get("feature_type") in ("opening", "level"):  # IMDF
        kind = node["feature_type"]
    elif not kind and properties.get("door", properties.get("entrance", "no")) != "no":  # OpenStreetMap
        kind = "door"
    return f"level {level} {kind}".strip() if level else kind


def _first(properties: dict[str, Any], keys: tuple[str, ...]) -> str:
    for key in keys:
        if key in properties and isinstance(properties[key], str | int | float):
            return str(properties[key])
    return ""


def _in_one_language(name: Any) -> Any:
    """IMDF gives a name in several languages."""
    return name.get("en") or next(iter(name.values()), None) if isinstance(name, dict) else name


def _storeys(value: Any) -> dict[str, str]:
    """The ordinal of each of IMDF's levels, by its id and by its names."""
    features = lower_keys(value).get("features")
    storeys: dict[str, str] = {}
    for node in features if isinstance(features, list) else ():
        if isinstance(node, dict) and node.get("feature_type") == "level":
            properties = lower_keys(node.get("properties"))
            if isinstance(ordinal := properties.get("ordinal"), int):
                names = (_in_one_language(properties.get(key)) for key in ("name", "short_name"))
                storeys |= {
                    label(n): str(ordinal) for n in (node.get("id"), *names) if n and not str(n).lstrip("-").isdecimal()
                }
                storeys[f"id {node.get('id')}"] = str(ordinal)
    return storeys


def _levels(node: dict[str, Any], properties: dict[str, Any], storeys: dict[str, str]) -> tuple[str, ...]:
    """A feature's storeys: IMDF's `level_id`, or OpenStreetMap's `level` and `repeat_on` ("0;1", "-1-2")."""
    if node.get("feature_type") == "level":
        return (storeys.get(f"id {node.get('id')}") or label(node.get("id")),)
    if isinstance(ids := properties.get("level_id", properties.get("level_ids")), str | int | list):
        return tuple(storeys.get(f"id {each}") or label(each) for each in (ids if isinstance(ids, list) else [ids]))
    levels: list[str] = []
    for key in (*_LEVEL_KEYS, "repeat_on"):
        if isinstance(given := properties.get(key), str | int | float):
            for word in str(given)[:400].split(";"):
                if ends := re.fullmatch(r"\s*(-?\d{1,3})-(-?\d{1,3})\s*", word):
                    low, high = sorted(map(int, ends.groups()))
                    levels += map(str, range(low, high + 1))
                elif word.strip():
                    levels.append(label(word).removesuffix(".0"))
    return tuple(dict.fromkeys(levels))


def _read_system(layers: Layers, node: dict[str, Any], properties: dict[str, Any]) -> None:
    """Take the first word on the coordinates: a legacy `crs` member, or a `units` member or property."""
    if layers.coordinates != "likely":
        return
    units = node.get("units", properties.get("units"))
    if crs := node.get("crs"):
        details = lower_keys(lower_keys(crs).get("properties"))
        adopt_system(layers, str(details.get("name") or details.get("code") or crs))
    elif units and (unit := find_unit(units)):
        layers.coordinates, layers.units = "possible", unit  # it may be the unit of a height, beside degrees
    elif isinstance(units, str) and re.search("unit|pixel|px", units.lower()):
        layers.coordinates = "planar"
