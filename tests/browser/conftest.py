import pytest
from lecturing import PHONE
from playwright.sync_api import expect, sync_playwright

from benchmarks.servers import server

expect.set_options(timeout=30_000)


@pytest.fixture(scope="session")
def browser(need):
    chromium = need("chromium", "chromium-browser", "google-chrome")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium)


@pytest.fixture(scope="session")
def url(browser, tmp_path_factory):
    with server(tmp_path_factory.mktemp("server")) as (address, _):
        yield address


@pytest.fixture
def page(browser):
    """Fails the test if the page asks for anything beyond loopback, or shows an exception."""
    context = browser.new_context(viewport={"width": 1366, "height": 768})
    outside = []

    def refuse(route):
        outside.append(route.request.url)
        route.abort()

    context.route(lambda address: not address.startswith("http://127.0.0.1:"), refuse)
    page = context.new_page()
    yield page
    exceptions = page.get_by_test_id("stException").count()
    context.close()
    assert (outside, exceptions) == ([], 0)


@pytest.fixture
def phones(browser):
    """Three browsers that share nothing, as three students' phones do."""
    contexts = [browser.new_context(**PHONE) for _ in range(3)]
    yield contexts
    for context in contexts:
        context.close()
