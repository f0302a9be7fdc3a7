"""Puts Python in the site: Pyodide, the two engines and the wheels, with runtime.json to list them."""

import io
import json
import shutil
import sys
import zipfile
from pathlib import Path
from typing import Any

from builder import NODE_MODULES, REQUIREMENTS, ROOT, run, say
from builder.cache import cached, digest
from builder.environment import PIP, node, npm_version

PYODIDE = NODE_MODULES / "pyodide"
_COMPILER = [ROOT / "builder/bytecode.mjs", ROOT / "builder/bytecode.py", PYODIDE / "package.json"]
_LAZY_WHEELS = {
    "networkx": ["networkx"],
    "svgelements": ["svgelements"],
    "cssselect2": ["webencodings", "tinycss2", "cssselect2"],
    "ruamel": ["ruamel_yaml"],
    "ezdxf": ["pyparsing", "typing_extensions", "ezdxf"],
}


def add_runtime(site: Path, wheel: Path) -> None:
    """Each file goes under vendor/ in a folder named for its version or content, so no cache can mix two versions."""

    def add(source: Path, folder: str) -> dict[str, Any]:
        path = f"vendor/{folder}/{source.name.replace('.mjs', '.js')}"  # some hosts know no type for .mjs
        (site / path).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(source, site / path)
        return {"path": path, "size": source.stat().st_size}

    def from_npm(package: str, file: str) -> dict[str, Any]:
        return add(NODE_MODULES / package / file, f"{package.rpartition('/')[2]}-{npm_version(package)}")

    def third_party(name: str) -> dict[str, Any]:
        return add(next(libraries.glob(f"{name}-*.whl")), libraries.name)

    libraries = _compiled_libraries()
    stdlib = libraries / "python_stdlib.zip"
    packed = cached("packed-stdlib", [stdlib], lambda folder: _pack_whole(stdlib, folder / stdlib.name))
    own = cached("wheel-bytecode", [wheel, *_COMPILER], lambda folder: _compile(stdlib, folder, [wheel]))
    core = {
        "loader": from_npm("pyodide", "pyodide.mjs"),
        "glue": from_npm("pyodide", "pyodide.asm.mjs"),
        "wasm": from_npm("pyodide", "pyodide.asm.wasm"),
        "stdlib": add(packed / stdlib.name, packed.name),
        "geos": from_npm("geos-wasm", "build/package/geos.esm.js"),
        "micropip": third_party("micropip"),
        "pylaser": add(own / wheel.name, digest([own / wheel.name])),
    }
    parts = {part: [third_party(name) for name in names] for part, names in _LAZY_WHEELS.items()}
    parts["highs"] = [from_npm("highs", "build/highs.mjs"), from_npm("highs", "build/highs.wasm")]
    parts["pdfium"] = [from_npm("@embedpdf/pdfium", f"dist/{file}") for file in ("index.browser.js", "pdfium.wasm")]
    (site / "runtime.json").write_text(json.dumps({"core": core, "parts": parts, "lock": _lock()}), encoding="utf-8")


def build_wheel() -> Path:
    """The wheel of the package as it stands."""
    package = sorted(p for p in (ROOT / "pylaser").rglob("*") if p.is_file() and p.parent.name != "__pycache__")
    metadata = [ROOT / "pyproject.toml", ROOT / "README.md", ROOT / "LICENSE"]
    inputs: list[Path | str] = [*package, *metadata, *(path.relative_to(ROOT).as_posix() for path in package)]
    folder = cached(
        "wheel", inputs, lambda to: run(sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", to)
    )
    return next(folder.glob("*.whl"))


def browser_wheels() -> list[Path]:
    """The third-party wheels of the site, as published."""
    pins = REQUIREMENTS / "browser.txt"
    version = _lock()["info"]["python"]

    def download(folder: Path) -> None:
        say("Downloading the wheels for the browser…")
        target = ["--python-version", version, "--platform", "any", "--only-binary", ":all:"]
        run(*PIP, "download", "--no-deps", *target, "--requirement", pins, "--dest", folder)

    return sorted(cached("downloads", [pins, version], download).glob("*.whl"))


def _compiled_libraries() -> Path:
    def make(folder: Path) -> None:
        stdlib, wheels = PYODIDE / "python_stdlib.zip", browser_wheels()
        say("Compiling the libraries to bytecode…")
        _compile(stdlib, folder, [stdlib, *wheels])

    return cached("library-bytecode", [REQUIREMENTS / "browser.txt", *_COMPILER], make)


def _compile(stdlib: Path, folder: Path, archives: list[Path]) -> None:
    run(*node(), _COMPILER[0], stdlib, folder, *archives)


def _pack_whole(source: Path, target: Path) -> None:
    """An archive whose one member is the source, uncompressed inside. Small modules compress far better together."""
    inner = io.BytesIO()
    with zipfile.ZipFile(source) as given, zipfile.ZipFile(inner, "w") as stored:
        for name in given.namelist():
            stored.writestr(zipfile.ZipInfo(name), given.read(name))
    with zipfile.ZipFile(target, "w") as made:
        made.writestr(zipfile.ZipInfo(source.name), inner.getvalue(), zipfile.ZIP_DEFLATED, 9)


def _lock() -> dict[str, Any]:
    return {"info": json.loads((PYODIDE / "pyodide-lock.json").read_bytes())["info"], "packages": {}}
