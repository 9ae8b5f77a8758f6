"""From a pasted table to a copied sentence in three actions, on a laptop and on a phone."""

import re
from urllib.parse import urlencode

import pytest
from playwright.sync_api import expect

from benchmarks.browsing import visit

TABLE = (
    "Subgroup\tPlacebo\tDrug\n<b>Old</b>\t60/200 (30)\t20/200 (10)\nYoung\t30/500 (6)\t10/500 (2)"
)


@pytest.mark.parametrize("width", [1280, 390])
def test_tap_paste_copy(page, url, width):
    page.set_viewport_size({"width": width, "height": 800})
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    visit(page, f"{url}/subgroups")
    page.evaluate("text => navigator.clipboard.writeText(text)", TABLE)

    box = page.get_by_role("textbox", name="Paste or type the subgroups")
    box.click()
    page.keyboard.press("ControlOrMeta+V")
    expect(page.get_by_text("20.0 lower")).to_be_visible()
    page.get_by_role("button", name="Copy the answer").click()

    expect(page.get_by_role("button", name="Copied")).to_be_visible()
    copied = page.evaluate("navigator.clipboard.readText()")
    assert "20.0 lower per 100 people in “<b>Old</b>”" in copied and "NNT 25" in copied
    assert "heart attack" not in copied and "*" not in copied
    expect(page).to_have_url(re.compile("Young"))
    page.reload()
    expect(box).to_have_value(TABLE)
    page.get_by_role("button", name="RECOVERY").or_(
        page.get_by_role("radio", name="RECOVERY")
    ).click()
    expect(box).to_have_value("")
    page.go_back()
    expect(box).to_have_value(TABLE)


def test_copy_straight_after_typing_never_gives_the_old_answer(page, url):
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    visit(page, f"{url}/subgroups")
    page.evaluate("navigator.clipboard.writeText('nothing')")
    page.get_by_role("textbox", name="Paste or type").fill("Old 20/200 60/200\nYoung 10/500 30/500")
    page.get_by_role("button", name="Copy the answer").dispatch_event("click")
    expect(page.get_by_role("button", name=re.compile("Copied|Not copied"))).to_be_visible()
    assert re.match("nothing|With treatment", page.evaluate("navigator.clipboard.readText()"))


@pytest.mark.parametrize("table", ["", "Men: 12/150 20/148\nWomen: 30/151 22/149"])
def test_a_phone_shows_the_whole_table(page, url, table):
    page.set_viewport_size({"width": 390, "height": 800})
    visit(page, f"{url}/subgroups?{urlencode({'table': table}) if table else ''}")
    columns = page.locator(".report-table .columns")
    assert columns.evaluate("box => box.scrollWidth <= box.clientWidth")
