"""A lecturer, by keyboard alone, and students on their phones."""

import json
import re
import subprocess

import pytest
from axe_playwright_python.sync_playwright import Axe
from lecturing import assert_fits, join, vote
from playwright.sync_api import expect

from benchmarks.browsing import click, visit
from benchmarks.presenting import open_room, present, press_until, tally_on
from benchmarks.servers import ROOT, free_port, launcher, proxy, redis, server

KEY = "interaction-lab.room"


def test_a_lesson_from_joining_to_the_second_vote(page, url, phones):
    present(page, f"{url}/add_or_multiply")
    code = open_room(page)
    expect(page.get_by_text("--server.address 0.0.0.0")).to_be_visible()
    assert_fits(page)
    typing = phones[0].new_page()
    typing.goto(f"{url}/join")
    for typed, reply in (
        ("12", "six letters"),
        ("AAAAAA", "No open room"),
        (code.lower(), "You are in"),
    ):
        typing.get_by_role("textbox").fill(typed)
        typing.keyboard.press("Enter")
        expect(typing.get_by_text(reply)).to_be_visible()
    students = [typing, *(join(context, url, code) for context in phones[1:])]
    expect(page.get_by_text("3 joined")).to_be_visible()

    page.keyboard.press("PageDown")
    press_until(page, "Now it is your turn")
    for student, key in zip(students, ("PageDown", "PageUp", "End"), strict=True):
        student.get_by_role("slider").press(key)
        student.get_by_role("button", name="Send my guess").tap()
        expect(student.get_by_role("status")).to_contain_text("is counted")
    expect(page.get_by_text("3 of 3 answered")).to_be_visible()
    expect(page.locator(".guess")).to_have_count(0)
    page.keyboard.press("PageDown")
    expect(page.get_by_text("They run from 250 to 800")).to_be_visible()
    expect(page.locator(".guess")).to_have_count(3)
    expect(page.get_by_text("602")).to_have_count(0)
    assert_fits(page)
    press_until(page, "What the study found")
    expect(page.locator(".guess")).to_have_count(3)
    expect(page.locator("[data-mark='value Your guess']")).to_have_text("350")

    press_until(page, "How does the risk with both compare")
    for student, letter in zip(students, "AAC", strict=True):
        vote(student, letter)
    assert Axe().run(students[0]).response["violations"] == []
    vote(students[0], "B")
    expect(page).to_have_url(re.compile("step=check&slide=vote"))
    for browser in (students[0], page):
        browser.reload()
    expect(students[0].get_by_role("radio", name="B. ")).to_be_checked()
    expect(page.get_by_text("3 of 3 answered")).to_be_visible()
    assert_fits(page)
    page.keyboard.press("PageDown")
    expect(students[1].get_by_role("radio", name="A. ")).to_be_disabled()
    expect(page.locator(".rounds")).to_have_count(0)
    page.keyboard.press("t")
    assert tally_on(page) == [[1], [1], [1]]
    page.keyboard.press("v")
    for student, letter in zip(students, "CAC", strict=True):
        expect(student.get_by_role("heading", name="Vote again")).to_be_visible()
        vote(student, letter)
    page.keyboard.press("PageDown")
    assert tally_on(page) == [[1, 1], [1, 0], [1, 2]]
    assert_fits(page)
    page.keyboard.press("PageDown")
    expect(page.get_by_text("C: It lies between the two")).to_be_visible()

    key = json.loads(page.evaluate("k => localStorage[k]", KEY))["hosting"]["key"]
    assert key not in page.url + page.locator(".deck").inner_html()
    page.keyboard.press("PageDown")  # The room goes on into the next lesson.
    expect(page.get_by_text("The gap has a name")).to_be_visible()
    assert open_room(page) == code
    for key in ("Tab", "Enter", "Enter"):
        page.keyboard.press(key)
    expect(students[2].get_by_role("status")).to_contain_text("has been closed")


def test_the_class_is_the_simulation(page, url, phones):
    present(page, f"{url}/chance?step=significant")
    code = open_room(page)
    students = [join(context, url, code) for context in phones]
    press_until(page, "Run your own trial")
    for student, letter in zip(students, "ABC", strict=True):
        student.get_by_role("button", name="Run my trial").tap()
        vote(student, letter)
    trials = [
        student.get_by_role("img", name="Men:").get_attribute("aria-label") for student in students
    ]
    students[0].reload()
    expect(students[0].get_by_role("img", name="Men:")).to_have_attribute("aria-label", trials[0])
    assert len(set(trials)) > 1
    page.keyboard.press("PageDown")
    expect(page.get_by_text("2 of 3", exact=True)).to_be_visible()
    expect(page.get_by_role("img", name="3 confidence intervals, of which 2")).to_have_count(2)
    assert_fits(page)


def test_a_room_votes_on_the_lecturers_own_table(page, url, phones):
    table = "cases=10,30,40,45&totals=200,200,200,200&a=<b>nights</b>&b=café"
    present(page, f"{url}/scales?step=check&slide=vote&{table}")
    student = join(phones[0], url, open_room(page))
    expect(student.get_by_text(re.compile("b>nights.*café"))).to_be_visible()
    vote(student, "D")
    page.keyboard.press("t")
    assert tally_on(page) == [[0], [0], [0], [1]]


def test_the_menu_leads_to_the_same_room_and_a_stored_record_of_version_1_opens(page, url, phones):
    """The record is a released format. Never change it."""
    present(page, f"{url}/scales?step=check&slide=vote")
    code = open_room(page)
    page.keyboard.press("Escape")
    record = json.dumps({"version": 1, "secret": "kept"})
    students = [context.new_page() for context in phones[:2]]
    for student in students:
        student.set_viewport_size({"width": 1366, "height": 768})
        visit(student, f"{url}/course")
        student.evaluate("([k, v]) => localStorage.setItem(k, v)", [KEY, record])
        click(student.get_by_role("button", name="In class"))
        click(student.get_by_text("Join a class").filter(visible=True).last)
        student.get_by_role("textbox").press_sequentially(code)
        student.keyboard.press("Enter")
    vote(students[0], "B")
    students[1].reload()
    expect(students[1].get_by_role("radio", name="B. ")).to_be_checked()
    expect(page.get_by_text("1 of 1 answered")).to_be_visible()


def test_the_qr_code_holds_the_configured_address(page, need, phones, tmp_path):
    flags = "--browser.serverAddress=lab.example", "--browser.serverPort=443"
    with server(tmp_path, *flags, base_path="/lab") as (url, _):
        present(page, f"{url}/scales")
        code = open_room(page)
        assert_fits(page)
        page.screenshot(path=tmp_path / "slide.png")
        join(phones[0], url, code)
    command = [need("zbarimg"), "--quiet", "--raw", "--nodbus", tmp_path / "slide.png"]
    assert (
        subprocess.check_output(command, text=True) == f"https://lab.example/lab/join?room={code}\n"
    )


@pytest.fixture
def redis_port(monkeypatch):
    port = free_port()
    monkeypatch.setenv("INTERACTION_LAB_REDIS_URL", f"redis://127.0.0.1:{port}")
    return port


def test_a_vote_outlives_the_restart_of_each_replica(page, need, phones, redis_port, tmp_path):
    ports = free_port(), free_port()

    def replica(i):
        return server(ROOT, command=launcher(), port=ports[i])

    with (
        redis(need("redis-server"), redis_port),
        replica(0) as (lecturers, first),
        replica(1) as (url, second),
        proxy(need("nginx", "/usr/sbin/nginx"), tmp_path, [lecturers, url]) as either,
    ):
        present(page, f"{lecturers}/scales?step=check")
        code = open_room(page)
        students = [join(phones[0], url, code), join(phones[1], url, code)]
        students.append(join(phones[2], either, code))
        press_until(page, "Who gets more extra")
        vote(students[0], "A")
        expect(students[1].get_by_role("radio")).to_have_count(3)
        second.kill()
        students[1].get_by_role("radio", name="B. ").tap()  # while there is no server to hear it
        vote(students[2], "C")
        with replica(1):
            expect(students[1].get_by_role("status")).to_contain_text("B, is counted")
            expect(students[0].get_by_role("status")).to_contain_text("A, is counted")
            expect(page.get_by_text("3 of 3 answered")).to_be_visible()
            first.kill()
            expect(page.get_by_text("No connection")).to_be_visible()
            press_until(page, "Vote again")
            with replica(0):
                expect(students[0].get_by_role("heading", name="Vote again")).to_be_visible()
                vote(students[0], "A")
                expect(page).to_have_url(re.compile("slide=again"))
                page.keyboard.press("PageDown")
                assert tally_on(page) == [[1, 1], [1, 0], [1, 0]]


def test_without_redis_the_lessons_and_the_calculator_still_work(page, redis_port):
    with server(ROOT, command=launcher()) as (url, _):
        present(page, f"{url}/measures?step=check")
        page.keyboard.press("r")
        expect(page.get_by_text("Rooms are not available")).to_be_visible()
        page.keyboard.press("PageDown")
        press_until(page, "C: 3")
        visit(page, f"{url}/calculator")
        expect(page.locator(".st-key-lead_answer")).to_contain_text("438")
