"""One page with Python running, which the modes' tests take turns on."""

import pytest

from tests.browser.conftest import visits
from tests.browser.driving import ready
from tests.browser.modes.stage import WIDE, load


@pytest.fixture(scope="package")
def booted(browser, site, session_watch):
    with visits(browser, site, session_watch) as visit:
        yield ready(visit(viewport=WIDE, all_cores=True, permissions=["clipboard-read", "clipboard-write"]))


@pytest.fixture
def page(booted):
    """The page on a hall of 12 m by 4 m, in Solve, where three lasers make four equal cells."""
    booted.emulate_media(reduced_motion="no-preference", color_scheme="light")
    booted.evaluate("for (const dialog of document.querySelectorAll('dialog')) dialog.close()")
    load(booted)
    return booted
