"""Driving a page, and waiting for it: for the benchmarks and the browser tests."""

import re
from contextlib import suppress

from playwright.sync_api import Page
from playwright.sync_api import TimeoutError as PlaywrightTimeoutError

HOLDS = """(box, option) => {
    const several = box.closest('[data-testid=stMultiSelect]');
    return several ? several.innerText.split('\\n').includes(option) : box.value === option;
}"""


def settle(page: Page) -> None:
    page.wait_for_timeout(300)
    page.wait_for_selector('[data-test-script-state="notRunning"]')


def visit(page: Page, url: str) -> None:
    page.goto(url)
    page.wait_for_selector("h1")
    page.wait_for_function(  # the app's own styles arrive a moment after the page
        "[...document.querySelectorAll('style')].some(s => s.textContent.includes('st-key-lead'))"
    )
    settle(page)


def select(page: Page, label: str | re.Pattern[str], option: str, wait: bool = True) -> None:
    """Choose from a list, and return only once the control holds the choice."""
    box = page.get_by_role("combobox", name=label)
    item = page.get_by_role("option", name=option, exact=True)
    for _ in range(10):  # a scroll, or the page growing, closes an open list
        box.evaluate("box => box.scrollIntoView({block: 'center'})")
        page.wait_for_timeout(600)
        if box.evaluate(HOLDS, option):
            break
        box.click()
        box.fill(option)  # a long list would have to scroll, and ignores the pointer while it does
        with suppress(PlaywrightTimeoutError):
            item.click(timeout=3000)
        page.keyboard.press("Tab")
    else:
        raise AssertionError(f"{label} never took {option}")
    if wait:
        settle(page)
