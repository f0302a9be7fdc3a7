"""The built site in Chromium, served from a sub-path with no isolation headers.

PYLASER_SITE names a site that is already built. A console error or a request to another host fails the test.
"""

import os
from contextlib import ExitStack, contextmanager
from pathlib import Path

import pytest
from playwright.sync_api import expect, sync_playwright

from builder.server import serving
from builder.site import build
from tests.browser.helpers import PATIENCE_MS, RETURNING, SUB_PATH, Runtime, Watch, WithBlankPage, launch_chromium

expect.set_options(timeout=PATIENCE_MS)

ONE_CORE = "Object.defineProperty(Navigator.prototype, 'hardwareConcurrency', { value: 1 })"


@pytest.fixture(scope="session")
def site_folder(tmp_path_factory):
    if built := os.environ.get("PYLASER_SITE"):
        return Path(built)
    return build(tmp_path_factory.mktemp("site")).parent


@pytest.fixture(scope="session")
def site(site_folder):
    with serving(site_folder, prefix=SUB_PATH, handler=WithBlankPage) as url:
        yield url


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        chromium = launch_chromium(playwright)
        yield chromium
        chromium.close()


@pytest.fixture(scope="session")
def session_watch():
    return Watch()


@pytest.fixture(autouse=True)
def watch(session_watch):
    yield session_watch
    faults = session_watch.take()
    assert not faults, "\n".join(faults)


@contextmanager
def visits(browser, site, watch):
    """Gives `visit(fragment or URL, **context options)`, which opens a page in a new context; None opens nothing.

    The visitor has been here before, and so starts at the work, unless it is a `first_visit`. The page sees one
    core, and so starts no second Python to help its search, unless it gets `all_cores`.
    """

    def visit(where="", *, site=site, first_visit=False, all_cores=False, **options):
        defaults = {"viewport": {"width": 1280, "height": 800}, "service_workers": "block"}
        context = stack.enter_context(browser.new_context(**(defaults | options)))
        context.set_default_timeout(PATIENCE_MS)
        if not first_visit:
            context.add_init_script(RETURNING)
        if not all_cores:
            context.add_init_script(ONE_CORE)
        watch.follow(context, site)
        page = context.new_page()
        if where is not None:
            page.goto(where if where.startswith("http") else site + where)
        return page

    with ExitStack() as stack:
        yield visit


@pytest.fixture
def visit(browser, site, watch):
    with visits(browser, site, watch) as opener:
        yield opener


@pytest.fixture(scope="module")
def shared_visit(browser, site, session_watch):
    with visits(browser, site, session_watch) as opener:
        yield opener


@pytest.fixture
def page(visit):
    return visit()


@pytest.fixture(scope="session")
def python(browser, site, session_watch):
    with visits(browser, site, session_watch) as opener:
        yield Runtime(opener(None), site)
