"""Turns a wheel or the standard library into bytecode. bytecode.mjs runs this inside Pyodide."""

import ast
import importlib.util
import marshal
import zipfile

_UNCHECKED = (1).to_bytes(4, "little")
_READ_THEIR_DOCSTRINGS = ("_pyodide/", "pyodide/", "networkx/", "pyparsing/")

LEFT_OUT = frozenset(
    """
    _pyrepl antigravity bdb cProfile cmd compileall dbm doctest filecmp fileinput ftplib getopt imaplib
    mailbox modulefinder multiprocessing optparse pdb pickletools plistlib poplib profile pstats pty py_compile pyclbr
    pydoc rlcompleter sched shelve smtplib socketserver sqlite3 symtable tabnanny test this timeit tomllib trace tty
    wave webbrowser wsgiref xmlrpc zipapp zoneinfo

    asyncio.__main__ asyncio.proactor_events asyncio.tools asyncio.windows_events asyncio.windows_utils
    concurrent.futures.interpreter concurrent.futures.process concurrent.interpreters email.mime http.cookiejar
    http.cookies http.server logging.config logging.handlers pyodide.console unittest.mock urllib.robotparser

    ezdxf.pp pylaser.__main__ pylaser.cli
    """.split()  # noqa: SIM905
)
"""Modules and packages that nothing in the browser uses. tests/browser/test_download.py holds the site to that."""


def is_left_out(module: str) -> bool:
    """Whether this dotted name is in `LEFT_OUT`, or lies in a package that is."""
    parts = module.split(".")
    return any(".".join(parts[: count + 1]) in LEFT_OUT for count in range(len(parts)))


def compile_archive(source: str, target: str) -> None:
    """Copy a zip archive with each module compiled, less what is left out. The same input gives the same bytes."""
    with zipfile.ZipFile(source) as given, zipfile.ZipFile(target, "w") as made:
        files = {name: given.read(name) for name in given.namelist() if is_shipped(name)}
        names = {name: name + "c" if name.endswith(".py") else name for name in files}
        for name, data in files.items():
            if name.endswith(".py"):
                code = compile(_parse(name, data), name, "exec", dont_inherit=True)
                data = importlib.util.MAGIC_NUMBER + _UNCHECKED + importlib.util.source_hash(data) + marshal.dumps(code)
            elif name.endswith(".dist-info/RECORD"):
                data = "".join(f"{path},,\n" for path in names.values()).encode()
            made.writestr(zipfile.ZipInfo(names[name]), data, zipfile.ZIP_DEFLATED, 9)


def is_shipped(name: str) -> bool:
    """Whether the site gets this file of an archive."""
    return not ("/tests/" in name or name.endswith("/") or is_left_out(name.removesuffix(".py").replace("/", ".")))


def _parse(name: str, source: bytes) -> ast.Module:
    """The module with empty docstrings. Python's own way to drop them would drop the assertions too."""
    module = ast.parse(source, name)
    nodes: list[ast.AST] = [] if name.startswith(_READ_THEIR_DOCSTRINGS) else [module]
    for node in nodes:
        body = getattr(node, "body", [])
        if body and isinstance(body[0], ast.Expr) and isinstance(text := body[0].value, ast.Constant):
            text.value = "" if isinstance(text.value, str) else text.value
        nodes += [inner for inner in body if isinstance(inner, ast.ClassDef | ast.FunctionDef | ast.AsyncFunctionDef)]
    return module
