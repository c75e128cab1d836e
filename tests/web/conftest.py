import os
from contextlib import ExitStack

import pytest

from tests.session.conftest import folder as folder
from tests.web.rig import AXE, Served, Tab, chromium, find_chromium


def _lacking(what):
    if os.environ.get("SPOKENBASIC_REQUIRE_BROWSER") == "1":
        pytest.fail(what)
    pytest.skip(what)


@pytest.fixture(scope="module")
def running_chromium(tmp_path_factory):
    if not find_chromium():
        _lacking("the page's tests need Chromium")
    with chromium(tmp_path_factory.mktemp("chromium")) as running:
        yield running


@pytest.fixture
def browser(running_chromium):
    running_chromium.will_hear()
    return running_chromium


@pytest.fixture
def axe():
    if not AXE.exists():
        _lacking("axe-core is not installed; run 'npm ci'")
    return AXE.read_text(encoding="utf-8")


@pytest.fixture
def serve():
    with ExitStack() as stack:
        yield lambda *arguments, **options: stack.enter_context(Served(*arguments, **options))


@pytest.fixture
def window(browser):
    with browser.window() as context:
        yield context


@pytest.fixture
def tab(serve, window):
    """With no microphone, and so no model to load."""
    return Tab(window, serve("--no-mic").address)
