"""One server for all the tests that use a browser. Each works in a project of its own, or leaves what it finds."""

import json

import pytest
from playwright.sync_api import expect

from tests.support.browser import chromium, new_page
from tests.support.server import environment, serving

SET_UP = """
import json
from tests.system.pier import set_up
print(json.dumps(set_up()))
"""


@pytest.fixture(scope="package")
def site(tmp_path_factory):
    """As first started, with the demo project. `site.pier` is what `pier.set_up` gives."""
    with serving(environment(tmp_path_factory.mktemp("data"))) as server:
        server.pier = json.loads(server.django(SET_UP))
        server.token = server.pier["token"]
        yield server


@pytest.fixture(scope="module")
def browser():
    """It ends with its file, since under Playwright's event loop Django refuses other tests the database."""
    expect.set_options(timeout=60_000)
    with chromium() as browser:
        yield browser


@pytest.fixture
def page_as(site, browser):
    """Gives a page that is signed in as a user. Any script error on it fails the test."""
    pages = []

    def signed_in(username, *, allowing=()):
        page = new_page(browser)
        page.context.add_cookies([{"name": "sessionid", "value": site.pier["sessions"][username], "url": site.url}])
        pages.append((page, allowing))
        return page

    yield signed_in
    for page, allowing in pages:
        page.context.close()
        assert [fault for fault in page.faults if not fault.startswith(allowing)] == []
