"""Driving a page, and waiting for it."""


def settle(page):
    page.wait_for_timeout(300)
    page.wait_for_selector('[data-test-script-state="notRunning"]')


def visit(page, url):
    page.goto(url)
    page.wait_for_selector("h1")
    settle(page)


def select(page, label, option, wait=True):
    box = page.get_by_role("combobox", name=label)
    box.evaluate("box => box.scrollIntoView({block: 'center'})")  # scrolling closes an open list
    page.wait_for_timeout(600)
    box.click()
    page.get_by_role("option", name=option, exact=True).click()
    page.keyboard.press("Tab")
    if wait:
        settle(page)
