"""A room's rules, through its real socket, in this process's memory and in Redis."""

import json
import threading
import time
from contextlib import ExitStack, contextmanager

import pytest
import uvicorn
from redis import Redis
from starlette.applications import Starlette
from websockets.sync.client import connect

from benchmarks.servers import free_port, redis
from interaction_lab.classroom.rooms import store as stores
from interaction_lab.classroom.rooms.rooms import Limits, Rooms
from interaction_lab.classroom.serving import room_routes
from interaction_lab.server.routes import Reach

LIMITS = Limits(rooms=5, members=3, ballots=4, rooms_an_hour=3, wrong_codes_in_ten_minutes=4)


class Browser:
    def __init__(self, socket):
        self.socket, self.heard = socket, []

    def say(self, **message):
        self.socket.send(json.dumps(message))
        return self

    def next(self, kind, wanted=lambda _: True):
        while True:
            self.heard.append(message := json.loads(self.socket.recv(timeout=30)))
            if kind in message and wanted(message[kind]):
                return message[kind]
            assert "refused" not in message

    def show(self, stage, page="measures", step="check"):
        showing = {"page": page, "source": "", "step": step, "stage": stage}
        return self.say(show=showing).next("news", lambda news: news["showing"] == showing)

    def ballot(self, stage):
        return self.next("question", lambda asked: asked and asked["stage"] == stage)["ballot"]

    def answer(self, ballot, answer):
        return self.say(ballot=ballot, answer=answer).next("receipt")["held"]


class Site:
    def __init__(self, stack, port):
        self.stack, self.address = stack, f"ws://127.0.0.1:{port}/join/socket"

    def browser(self, client="192.0.2.1", **greeting):
        """The server listens on loopback, and so believes the header that names a client."""
        opening = connect(self.address, proxy=None, additional_headers={"X-Forwarded-For": client})
        return Browser(self.stack.enter_context(opening)).say(**greeting)

    def lecturer(self, **options):
        lecturer = self.browser(role="host", **options)
        self.code, self.key = lecturer.next("invitation")["code"], lecturer.heard[0]["key"]
        return lecturer

    def student(self, secret, **options):
        return self.browser(**{"role": "member", "code": self.code, "secret": secret} | options)


@contextmanager
def serving(store):
    port, app = free_port(), Starlette(routes=room_routes(Reach(), Rooms(store, LIMITS)))
    server = uvicorn.Server(uvicorn.Config(app, "127.0.0.1", port, log_config=None))
    thread = threading.Thread(target=server.run)
    thread.start()
    try:
        while not server.started:
            time.sleep(0.01)
        with ExitStack() as stack:
            yield Site(stack, port)
    finally:
        server.should_exit = True
        thread.join()


@pytest.fixture(params=["memory", pytest.param("redis", marks=pytest.mark.slow)])
def site(request, need, caplog, monkeypatch):
    # The limits count within periods of the clock, and no test may run across the end of one.
    now = time.time() // 600 * 600 + 599
    monkeypatch.setattr(time, "time", lambda: now)
    with ExitStack() as stack:
        store = stores.MemoryStore()
        if request.param == "redis":
            monkeypatch.setattr(time, "time", lambda: now + 600)
            stack.enter_context(redis(need("redis-server"), port := free_port()))
            store = stores.RedisStore(f"redis://127.0.0.1:{port}")
        yield stack.enter_context(serving(store))
    assert not [record for record in caplog.get_records("call") if record.levelname == "ERROR"]


def test_each_browser_has_one_answer_in_each_round_and_can_change_it(site):
    lecturer = site.lecturer()
    one, same, other = site.student("one"), site.student("one"), site.student("other")
    lecturer.show("vote")
    first = one.ballot("vote")
    assert [one.answer(first, 0), same.answer(first, 3), other.answer(first, 3)] == [0, 3, 3]
    assert lecturer.next("news", lambda news: news["answered"] == 2)["members"] == 2
    lecturer.show("discuss")
    assert one.answer(first, 1) == 3  # the round has closed
    lecturer.show("again")
    assert one.answer(one.ballot("again"), 2) == 2
    assert not any(message.get("news", {}).get("tally") for message in lecturer.heard)
    assert lecturer.show("tally")["tally"] == {"rounds": [[0, 0, 0, 2], [0, 0, 1, 0]]}
    assert one.next("question") is None


def test_a_phone_hears_neither_the_right_answer_nor_the_tally(site):
    lecturer, student = site.lecturer(), site.student("one")
    lecturer.show("vote")
    asked = student.next("question", bool)
    assert set(asked) == {"kind", "stage", "ballot", "answer", "prompt", "options"}
    assert site.key not in json.dumps(student.heard)


def test_only_the_key_controls_a_room(site):
    lecturer, student = site.lecturer(), site.student("one")
    assert "closed" in site.browser(role="host", code=site.code, key="0" * 32).next("refused")
    assert student.say(close=True).next("refused")
    again = site.browser(role="host", code=site.code, key=site.key)
    assert again.next("news")["members"] == 1
    student = site.student("one")
    student.next("question")
    assert "deleted" in again.say(close=True).next("refused")
    assert "closed" in student.next("refused") and "closed" in lecturer.next("refused")


@pytest.mark.parametrize("answer", ["words", 4, -1, 0.5, None, [1], float("nan"), 10**400])
def test_an_answer_must_be_one_of_the_options(site, answer):
    lecturer, student = site.lecturer(), site.student("one")
    lecturer.show("vote")
    assert student.say(ballot=student.ballot("vote"), answer=answer).next("refused")
    assert lecturer.show("tally")["tally"] == {"rounds": [[0] * 4] * 2}


@pytest.mark.parametrize(
    "showing",
    [
        {"page": "os", "source": "", "step": "check", "stage": "vote"},
        {"page": "measures", "source": "", "step": "gap", "stage": "vote"},
        {"page": "measures", "source": "", "step": "check", "stage": "words"},
        {"page": "measures", "source": "x" * 9000, "step": "check", "stage": "vote"},
        "words",
    ],
    ids=range(5),
)
def test_a_lecturer_can_ask_only_what_a_lesson_asks(site, showing):
    assert "could not read" in site.lecturer().say(show=showing).next("refused")


def test_a_full_room_refuses_newcomers_and_takes_its_members_back(site):
    site.lecturer()
    for secret in "abc":
        assert site.student(secret).next("question") is None
    assert "full, with 3 people" in site.student("d").next("refused")
    assert site.student("a").next("question") is None


def test_wrong_codes_stop_an_address_but_not_its_members_or_other_addresses(site):
    site.lecturer()
    site.student("member").next("question")
    for _ in range(4):
        assert "No open room" in site.student("guesser", code="BBBBBB").next("refused")
    assert "Too many wrong codes" in site.student("guesser").next("refused")
    assert site.student("member").next("question") is None
    assert site.student("elsewhere", client="192.0.2.2").next("question") is None


def test_rooms_are_limited_for_an_address_and_for_the_server(site):
    lecturers = [site.lecturer(client=f"2001:db8::{i}") for i in range(3)]
    assert "this hour" in site.browser("2001:db8::9", role="host").next("refused")
    lecturers += [site.lecturer(), site.lecturer()]
    assert "5 rooms open" in site.browser("192.0.2.2", role="host").next("refused")
    lecturers[0].say(close=True).next("refused")
    assert site.lecturer(client="192.0.2.2").next("news")["members"] == 0


def test_the_votes_of_one_room_are_limited(site):
    lecturer = site.lecturer()
    for page in ("measures", "scales"):
        lecturer.show("vote", page), lecturer.show("again", page), lecturer.show("vote", page)
    lecturer.say(show={"page": "preventive", "source": "", "step": "check", "stage": "vote"})
    assert "has held 4 votes" in lecturer.next("refused")


def test_a_room_expires_within_a_day_and_its_memory_is_freed(monkeypatch):
    with serving(store := stores.MemoryStore()) as site:
        lecturer, student = site.lecturer(), site.student("one")
        lecturer.show("vote")
        student.answer(student.ballot("vote"), 1)
        tomorrow = time.time() + 24 * 3600
        monkeypatch.setattr(time, "time", lambda: tomorrow)
        assert "expired" in student.next("refused")
        assert "No open room" in site.student("one").next("refused")
        monkeypatch.setattr(time, "time", lambda: tomorrow + 600)
        store.sweep()
        assert store._tables == {}


@pytest.mark.slow
def test_redis_holds_no_secret_and_nothing_for_over_a_day(need):
    port = free_port()
    with (
        redis(need("redis-server"), port),
        serving(stores.RedisStore(f"redis://127.0.0.1:{port}")) as site,
    ):
        lecturer, student = site.lecturer(), site.student("my-own-secret")
        lecturer.show("vote")
        student.answer(student.ballot("vote"), 1)
        held = Redis("127.0.0.1", port, decode_responses=True)
        everything = str({key: held.hgetall(key) for key in held.scan_iter()})
        assert not any(word in everything for word in (site.key, "my-own-secret", "192.0.2.1"))
        assert all(0 < held.ttl(key) < 24 * 3600 for key in held.scan_iter())
        lecturer.say(close=True).next("refused")
        assert {key.split(":")[2] for key in held.scan_iter()} <= {"opened"}


@pytest.mark.slow
def test_rooms_say_when_redis_is_down_and_work_when_it_returns(need):
    port = free_port()
    with serving(stores.RedisStore(f"redis://127.0.0.1:{port}")) as site:
        for _ in range(2):
            lecturer = site.browser(role="host")
            assert "not available" in lecturer.next("refused") and not lecturer.heard[-1]["final"]
            with redis(need("redis-server"), port):
                site.lecturer()
                assert (student := site.student("one")).next("question") is None
            assert "not available" in student.next("refused")
