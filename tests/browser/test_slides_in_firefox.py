"""Slides and a room in Firefox, with one window as the lecturer and then as a student."""

from firefox import Keys, started

from benchmarks.servers import server


def test_slides_a_room_and_a_vote(need, tmp_path):
    with (
        started(need("firefox-esr", "firefox"), tmp_path) as firefox,
        server(tmp_path) as (url, _),
    ):
        firefox.visit(f"{url}/measures?step=check&present=1")
        firefox.shows("Here is a new study")
        firefox.type(" r")
        firefox.shows("joined so far")
        code = firefox.run("return JSON.parse(localStorage['interaction-lab.room']).hosting.code")
        firefox.type(Keys.ESCAPE)
        firefox.shows("0 of 0 answered")
        firefox.reaches("slide=vote")
        slides = firefox.marionette.get_url()

        firefox.marionette.navigate(f"{url}/join?room={code}")
        firefox.find("legend", "What is RERI?")
        firefox.marionette.find_elements("css selector", "input")[2].click()
        firefox.shows("Your answer, C, is counted")
        firefox.visit(slides)
        firefox.shows("1 of 1 answered")
        firefox.type("t")
        firefox.shows("1 (100%)")
        assert firefox.problems() == []
