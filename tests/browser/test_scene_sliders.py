"""Sliders that redraw a lesson in the browser, and tell the server only when a move has ended."""

import re

import pytest
from playwright.sync_api import expect

from benchmarks.browsing import click, settle, visit


def open_listening(page, address):
    """Open a lesson, and return a list that collects the frames which it sends from then on."""
    sent = []
    page.on("websocket", lambda socket: socket.on("framesent", lambda frame: sent.append(frame)))
    visit(page, address)
    expect(page.locator(".drawing figure").first).to_be_visible()
    while sent:  # The lesson on uncertainty first fetches its studies at every size.
        sent.clear()
        page.wait_for_timeout(500)
        settle(page)
    return sent


def along(slider, share):
    box = slider.bounding_box()
    return box["x"] + share * box["width"], box["y"] + box["height"] / 2


@pytest.mark.parametrize(
    ("lesson", "label", "released"),
    [
        ("attribution?step=remove", "Prevalence", "gene=0.99"),
        ("continuous?step=choose", "Step in BMI", "bmi_step=10"),
        ("uncertainty?step=repeat&studies=100", "People", "people=3600"),
    ],
)
def test_a_drag_redraws_in_silence_and_release_updates_the_address(
    page, url, lesson, label, released
):
    sent = open_listening(page, f"{url}/{lesson}")
    slider, sentence = page.get_by_role("slider", name=label), page.locator(".live")
    plot, ticks = page.locator(".plot").first, page.locator(".plot text")
    address, words, marks = page.url, sentence.inner_text(), plot.inner_html()
    labels = ticks.all_text_contents()
    slider.scroll_into_view_if_needed()
    page.mouse.move(*along(slider, 0.3))
    page.mouse.down()
    page.mouse.move(*along(slider, 1.01), steps=10)
    expect(sentence).not_to_have_text(words)
    page.wait_for_timeout(700)  # A pause that would end a run of keys does not end a drag.
    assert plot.inner_html() != marks and ticks.all_text_contents() == labels
    assert (sent, page.url) == ([], address)
    dragged = sentence.inner_text()
    page.mouse.up()
    expect(page).to_have_url(re.compile(released))
    settle(page)
    assert sent and sentence.inner_text() == dragged
    page.go_back()
    expect(sentence).to_have_text(words)


def test_keys_on_two_sliders_in_quick_succession_and_then_reset(page, url):
    visit(page, f"{url}/continuous?step=choose&bmi=22.5")
    page.get_by_role("slider", name="Step in BMI").focus()
    for key in ("ArrowRight", "ArrowRight", "Tab", "ArrowLeft"):
        page.keyboard.press(key)
    expect(page).to_have_url(re.compile(r"bmi_step=4&age=39&bmi=22\.5"))
    expect(page.locator(".live")).to_contain_text("age 39 to 44 and from BMI 22.5 to 26.5")
    expect(page.get_by_role("slider", name="Starting age")).to_be_focused()
    click(page.get_by_role("button", name="Reset"))
    click(page.get_by_role("button", name="Show the whole lesson"))
    expect(page.get_by_role("slider", name="Starting age")).to_have_value("40")


def test_the_axis_makes_room_once_a_larger_step_is_released(page, url):
    visit(page, f"{url}/continuous?step=choose")
    page.get_by_role("slider", name="Step in BMI").press("End")
    # The dashed line ends at exp(1.36 + 1.65 - 0.2) - exp(1.36) - exp(1.65) + 1 = 8.5.
    expect(page.locator(".plot text.y").last).to_have_text("10")


def test_a_slider_on_a_slide_takes_up_and_down_and_leaves_the_clicker_its_keys(page, url):
    visit(page, f"{url}/continuous?reveal=1&present=1")
    page.get_by_role("slider", name="Starting age").press("ArrowUp")
    expect(page.locator(".live")).to_contain_text("age 41 to 46")
    page.keyboard.press("PageDown")
    expect(page).to_have_url(re.compile("age=41.*step=common"))


def test_a_finger_drags_on_a_phone(page, url):
    page.set_viewport_size({"width": 390, "height": 844})
    device = page.context.new_cdp_session(page)
    device.send("Emulation.setTouchEmulationEnabled", {"enabled": True})
    sent = open_listening(page, f"{url}/attribution?step=remove&gene=0.5")
    slider = page.get_by_role("slider")
    slider.scroll_into_view_if_needed()
    for kind, share in (("touchStart", 0.5), ("touchMove", 0.7), ("touchMove", 1)):
        x, y = along(slider, share)
        device.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x, "y": y}]})
    expect(page.locator(".live")).to_contain_text("If 99 in 100")
    page.wait_for_timeout(700)
    assert sent == []
    device.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    expect(page).to_have_url(re.compile("gene=0.99"))
