"""Playwright routines that act as a lecturer, for the benchmark of a room and the browser tests."""

import re

from playwright.sync_api import Page, expect

from benchmarks.browsing import visit


def present(page: Page, address: str) -> None:
    """Open a lesson as slides."""
    page.emulate_media(reduced_motion="reduce")
    visit(page, f"{address}{'&' if '?' in address else '?'}present=1")
    expect(page.locator(".place")).to_contain_text("/")


def press_until(page: Page, text: str) -> None:
    """Use the clicker until a slide has some text."""
    for _ in range(40):
        if page.locator(".deck .step").get_by_text(text).count():
            return
        page.keyboard.press("PageDown")
    raise AssertionError(f"No slide says {text}")


def open_room(page: Page) -> str:
    """Show the invitation to the room, and return its code."""
    page.keyboard.press("r")
    expect(page.locator(".code")).to_have_text(re.compile("^[A-Z]{6}$"))
    return page.locator(".code").inner_text()


def tally_on(page: Page) -> list[list[int]]:
    """The counts on the slide, as a row for each option and a column for each round."""
    expect(page.locator(".rounds")).to_be_visible()
    rows = [row.locator("td").all_inner_texts() for row in page.locator(".rounds tbody tr").all()]
    return [[int(cell.split()[0]) for cell in row] for row in rows]
