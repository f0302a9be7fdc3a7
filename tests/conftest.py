"""Tests keep to one core unless they ask for more, and are shared out so that the two processes end together."""

import gc
import os

import pytest

os.environ.setdefault("PYLASER_JOBS", "1")

ORDER = ("tests/browser/modes/", "tests/bounds/", "tests/paper/", "tests/browser/", "")
"""The longest group starts at once, beside tests that need no browser. Short files come last, and fill the gaps."""


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(config, items):
    """A group runs in one process. It is a file, or all the files that share one start-up of Python in a browser."""
    if not config.getoption("loadgroup", False):
        return
    in_worker = {item.path for item in items if "python" in item.fixturenames}
    for item in items:
        file = item.nodeid.partition("::")[0]
        group = "modes" if file.startswith(ORDER[0]) else "worker" if item.path in in_worker else file
        item.add_marker(pytest.mark.xdist_group(group))
    items.sort(key=lambda item: next(rank for rank, start in enumerate(ORDER) if item.nodeid.startswith(start)))


def pytest_collection_finish():
    """All that is loaded by now stays, so the collector need not walk it again and again."""
    gc.freeze()
