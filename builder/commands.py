"""The commands of build.py."""

import argparse
import contextlib
import os
import signal
import subprocess
import sys
import time
import webbrowser
from collections.abc import Callable
from pathlib import Path

from builder import NODE_MODULES, ROOT, WEB, BuildError, say
from builder.environment import install_chromium, install_npm_packages, node, prepare
from builder.server import serving
from builder.site import build
from builder.wheels import check_wheels

DIST = ROOT / "dist"
USUAL_PORT = 8173  # not a common one: the offline copy would hide whatever else is later served there


def main() -> int:
    """Run the command on the command line, in an interpreter that has the pinned packages."""
    parser = _parser()
    args, rest = parser.parse_known_args()
    args.rest = rest
    if args.rest and args.run not in (_test, _bench):
        parser.error(f"unrecognized arguments: {' '.join(args.rest)}")
    try:
        if python := prepare(["build"] if args.run in (_build, _serve, _pins) else ["build", "test"]):
            return _hand_over([str(python), str(ROOT / "build.py"), *sys.argv[1:]])
        return int(args.run(args))
    except BuildError as error:
        print(error, file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description="Each command first installs what it needs, inside this folder.")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    def add(name: str, run: Callable[[argparse.Namespace], int], text: str) -> argparse.ArgumentParser:
        command = commands.add_parser(name, help=text, description=text, allow_abbrev=False)
        command.set_defaults(run=run)
        return command

    serve = add("serve", _serve, "Build the site, serve it on this machine and open it.")
    serve.add_argument("--port", type=int, help=f"by default {USUAL_PORT}, or any free one if that is taken")
    serve.add_argument("--no-open", action="store_true", help="only print the address")
    for command in (serve, add("build", _build, "Build the static site and the wheel.")):
        command.add_argument("--out", type=Path, default=DIST, metavar="DIR", help="where the site goes (dist)")
        command.add_argument("--live", action="store_true", help="link to web/, so that an edit shows on reload")
        command.add_argument("--fresh", action="store_true", help="with --live, work out the tour's data again")
    add("test", _test, "Run the tests, those in a browser too. Other arguments go to pytest.")
    add("check", _check, "Run ruff, mypy, import-linter, Biome and tsc.")
    add("install", _install, "Only install the packages, after which check and test can run side by side.")
    add("pins", _pins, "Check that the pins resolve to wheels on every supported Python.")
    bench = add("bench", _bench, "Measure the solver on the examples or a FOLDER of plans. See docs/benchmarks.md.")
    bench.usage = "%(prog)s [FOLDER] [--browser] [options of the benchmark]"
    bench.add_argument("--browser", action="store_true", help="measure the page, and the solver inside Chromium")
    return parser


def _hand_over(command: list[str]) -> int:
    if os.name == "nt":  # which cannot replace a process; the child hears Ctrl-C by itself
        signal.signal(signal.SIGINT, lambda *_: None)
        return subprocess.call(command)
    os.execv(command[0], command)


def _build(args: argparse.Namespace) -> int:
    wheel = build(args.out, args.live, args.fresh)
    say(f"Built the site in {wheel.parent}, with the wheel {wheel.name}.")
    return 0


def _serve(args: argparse.Namespace) -> int:
    build(args.out, args.live, args.fresh)
    with contextlib.ExitStack() as stack:
        try:
            url = stack.enter_context(serving(args.out, USUAL_PORT if args.port is None else args.port))
        except (OSError, OverflowError) as error:
            if args.port is not None:
                raise BuildError(f"Cannot serve on port {args.port}: {error}.") from None
            url = stack.enter_context(serving(args.out))
        say(f"pylaser is at {url} (Ctrl-C stops it).")
        if not args.no_open:
            webbrowser.open(url)
        with contextlib.suppress(KeyboardInterrupt):
            while True:
                time.sleep(3600)
    return 0


def _test(args: argparse.Namespace) -> int:
    sharing = ["--numprocesses=2", "--dist=loadgroup", "--no-loadscope-reorder"]  # tests/conftest.py sets the order
    return _python("pytest", *sharing, *args.rest, env=_with_site(), cwd=ROOT)


def _install(_: argparse.Namespace) -> int:
    install_npm_packages()
    return 0


def _check(_: argparse.Namespace) -> int:
    install_npm_packages()
    # Not all of tests/, whose JSON samples are frozen byte for byte.
    code = [".", "../builder", *(str(path) for kind in ("js", "mjs") for path in (ROOT / "tests").rglob(f"*.{kind}"))]
    failures = [
        _python("ruff", "check", cwd=ROOT),
        _python("ruff", "format", "--check", cwd=ROOT),
        _python("mypy", cwd=ROOT),
        _lint_imports(),
        _npm_tool("@biomejs/biome/bin/biome", "ci", "--error-on-warnings", "--config-path=.", *code),
        _npm_tool("typescript/bin/tsc", "--project", "tsconfig.json"),
        _npm_tool("typescript/bin/tsc", "--project", "tsconfig.sw.json"),
    ]
    return int(any(failures))


def _pins(_: argparse.Namespace) -> int:
    return int(not check_wheels())


def _bench(args: argparse.Namespace) -> int:
    if args.browser:
        return _python("tests.benchmarks.browser", *args.rest, env=_with_site())
    return _python("tests.benchmarks.solver", *args.rest)


def _with_site() -> dict[str, str]:
    install_chromium()
    if "PYLASER_SITE" in os.environ:
        return {}
    build(DIST)
    return {"PYLASER_SITE": str(DIST)}


def _python(module: str, *args: str, env: dict[str, str] | None = None, cwd: Path | None = None) -> int:
    """Run a module so that it, and any process it starts, imports the package from this checkout."""
    environment = {**os.environ, **(env or {}), "PYTHONPATH": str(ROOT)}
    return subprocess.call([sys.executable, "-m", module, *args], env=environment, cwd=cwd)


def _lint_imports() -> int:
    """import-linter has no `-m`, and its script need not be on PATH."""
    script = "from importlinter.cli import lint_imports_command; lint_imports_command()"
    return subprocess.call([sys.executable, "-c", script, "--no-cache"], cwd=ROOT)


def _npm_tool(script: str, *args: str) -> int:
    return subprocess.call([*node(), NODE_MODULES / script, *args], cwd=WEB)
