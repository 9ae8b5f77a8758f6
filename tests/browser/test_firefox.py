"""The main paths and the app's own browser components, in Firefox."""

import pytest
from firefox import Keys, started

from benchmarks.servers import server
from interaction_lab.lessons.course import STOPS
from interaction_lab.ui.navigation import TITLES

UTRECHT_LINK = "cases=79%2C100%2C153%2C278&totals=1810%2C681%2C1385%2C1021"


@pytest.fixture(scope="module")
def running_firefox(need, tmp_path_factory):
    with started(need("firefox-esr", "firefox"), tmp_path_factory.mktemp("firefox")) as firefox:
        yield firefox


@pytest.fixture(scope="module")
def url(running_firefox, tmp_path_factory):
    """A server of this module's own, because the shared one needs Chromium."""
    with server(tmp_path_factory.mktemp("server")) as (address, _):
        yield address


@pytest.fixture
def firefox(running_firefox):
    """Fails the test if the page shows an exception, or a script raises an error."""
    yield running_firefox
    assert running_firefox.problems() == []


def test_every_page_opens(firefox, url):
    for name in (name for name in TITLES if name != "join"):
        query = "?reveal=1" if name in STOPS else ""
        firefox.visit(f"{url}/{name.removeprefix('start')}{query}")
        assert (name, firefox.problems()) == (name, [])


def test_the_page_for_phones_reaches_the_rooms(firefox, url):
    """It is no Streamlit page, so there is no script to wait for."""
    firefox.marionette.navigate(f"{url}/join?room=AAAAAA")
    assert "No open room" in firefox.shows("No open room").text


def test_typing_pasting_and_going_back_in_the_grid(firefox, url):
    firefox.visit(f"{url}/calculator")
    firefox.click("input[aria-label='Cases: Neither']")
    firefox.type(Keys.TAB.join(["10", "100", "20", "100", "30", "100", "70", "100"]) + Keys.ENTER)
    firefox.reaches("cases=10%2C20%2C30%2C70&totals=100%2C100%2C100%2C100")
    firefox.shows("3.00")  # RERI = 7 - 2 - 3 + 1

    firefox.click("input[aria-label='Cases: Neither']")
    firefox.paste("Cases\tTotal\n79\t1810\n100\t681\n153\t1385\n278\t1021\n")
    firefox.reaches(UTRECHT_LINK)
    firefox.shows("1.34")  # Knol and colleagues (2007)
    firefox.paste("90/600")
    firefox.reaches("totals=600%2C681")

    firefox.settle()
    firefox.marionette.go_back()
    firefox.shows("1.34")
    assert firefox.find("input[aria-label='Total: Neither']").get_property("value") == "1810"


def test_an_upload_gives_a_result_that_downloads(firefox, url, tmp_path):
    cases = {(0, 0): 10, (1, 0): 20, (0, 1): 30, (1, 1): 70}
    rows = [f"{int(i < n)},{a},{b}" for (a, b), n in cases.items() for i in range(100)]
    (path := tmp_path / "study.csv").write_text("\n".join(["ill,smokes,drinks", *rows]))
    firefox.visit(f"{url}/upload")
    firefox.find("input[type=file]").send_keys(str(path))
    for label, column in (("Outcome", "ill"), ("Exposure A", "smokes"), ("Exposure B", "drinks")):
        firefox.select(label, column)
    firefox.shows("3.00")  # RERI = 7 - 2 - 3 + 1
    firefox.click("[data-testid=stPopoverButton]", "Download")
    firefox.click("button", "Results (CSV)")
    saved = firefox.until(
        lambda: "".join(file.read_text() for file in firefox.downloads.glob("*results.csv")),
        "a downloaded file",
    )
    assert "\nRERI," in saved


def test_a_slider_by_pointer_and_by_keyboard(firefox, url):
    firefox.visit(f"{url}/attribution?step=remove")
    slider, address = firefox.find("input[aria-label*=variant]"), firefox.address
    frames_sent = firefox.count_frames()
    with firefox.dragging(slider, across=0.57):
        firefox.point_at(slider, across=1.01, down=3)
        firefox.shows("If 99 in 100 people")
        firefox.settle()
        assert (frames_sent(), firefox.address) == (0, address)
    firefox.reaches("gene=0.99")
    assert frames_sent() > 0
    firefox.type(Keys.ARROW_LEFT * 3)
    firefox.shows("If 96 in 100 people")
    firefox.reaches("gene=0.96")
    firefox.settle()
    firefox.marionette.go_back()
    firefox.shows("If 99 in 100 people")
    assert slider.get_property("value") == "99"


def test_the_live_figure_by_pointer_and_by_keyboard(firefox, url):
    firefox.visit(f"{url}/measures?step=reri")
    handle, stage = firefox.find("[role=slider]"), firefox.find(".stage")
    frames_sent = firefox.count_frames()
    with firefox.dragging(handle):
        firefox.point_at(stage, across=0.7, down=0.02)
        firefox.shows("12.0")  # RERI = (40 - 8 - 10 + 2) / 2
        firefox.settle()
        assert frames_sent() == 0
    firefox.reaches("risk_11=0.4&")
    firefox.type(Keys.ARROW_DOWN * 2)
    firefox.shows("11.0")
    firefox.reaches("risk_11=0.38&")


def test_a_pasted_subgroup_table_gives_its_answer(firefox, url):
    firefox.visit(f"{url}/subgroups")
    firefox.click("textarea")
    firefox.paste("Old 20/200 60/200\nYoung 10/500 30/500")
    firefox.shows("20.0 lower")
