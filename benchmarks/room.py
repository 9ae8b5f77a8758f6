"""Load-test a room: a class joins within a minute, waits, and then answers within ten seconds.

The lecturer presents `chance` in Chromium. The students fetch the page `join`, and speak to its
socket from this process. They run their own trials, and then vote on a question. One in five
changes their vote. The baselines are the same slides and the same server before anyone has joined.
"""

import argparse
import asyncio
import json
import os
import random
import shutil
import time
import urllib.request
from collections import Counter
from collections.abc import Callable, Coroutine
from concurrent.futures import Future
from contextlib import ExitStack
from threading import Thread
from typing import Any

import numpy as np
import psutil
from playwright.sync_api import Page, expect, sync_playwright
from websockets.asyncio.client import ClientConnection, connect

from benchmarks.presenting import open_room, present, press_until, tally_on
from benchmarks.servers import ROOT, free_port, launcher, redis, server
from benchmarks.timing import print_table
from interaction_lab.classroom.rooms.store import REDIS_VARIABLE

IDLE_SECONDS = 10
NEXT_FRAME = "new Promise(done => requestAnimationFrame(() => setTimeout(done)))"


class Student:
    """A phone. `answer` is the last that the server confirmed, and `answered` is when."""

    socket: ClientConnection
    answer, answered, page_bytes = -1, 0.0, 0

    def __init__(self, number: int) -> None:
        self.number, self.rng = number, random.Random(number)
        self.waits: list[float] = []

    async def join(self, url: str, code: str, within: float) -> None:
        await asyncio.sleep(self.rng.uniform(0, within))
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        self.page_bytes = len(await asyncio.to_thread(lambda: direct.open(f"{url}/join").read()))
        self.socket = await connect(f"ws{url.removeprefix('http')}/join/socket", proxy=None)
        await self.ask("question", role="member", code=code, secret=f"student {self.number}")

    async def take_part(self, kind: str, within: float) -> None:
        while not (question := await self.hear("question")) or question["kind"] != kind:
            pass
        moments = sorted(self.rng.uniform(0, within) for _ in range(1 + (self.number % 5 == 0)))
        start = time.monotonic()
        for moment in moments:
            await asyncio.sleep(start + moment - time.monotonic())
            if kind == "trial":
                await self.ask("drawing", draw=True)
            chosen = self.rng.randrange(len(question["options"]))
            receipt = await self.ask("receipt", ballot=question["ballot"], answer=chosen)
            if receipt["held"] != chosen:
                raise RuntimeError(f"Student {self.number} chose {chosen}, and got {receipt}")
            self.answer, self.answered = chosen, time.monotonic()

    async def ask(self, reply: str, **message: object) -> Any:
        start = time.monotonic()
        await self.socket.send(json.dumps(message))
        heard = await self.hear(reply)
        self.waits.append(time.monotonic() - start)
        return heard

    async def hear(self, kind: str) -> Any:
        while kind not in (message := json.loads(await self.socket.recv())):
            pass
        return message[kind]


class Class:
    """The students, who act on a thread of their own while the lecturer acts on this one."""

    def __init__(self, size: int) -> None:
        self.students = [Student(number) for number in range(size)]
        self._loop = asyncio.new_event_loop()
        Thread(target=self._loop.run_forever, daemon=True).start()

    def start(self, act: Callable[[Student], Coroutine[Any, Any, None]]) -> Future[None]:
        async def everyone() -> None:
            await asyncio.gather(*map(act, self.students))

        return asyncio.run_coroutine_threadsafe(everyone(), self._loop)


def key_times(page: Page, keys: tuple[str, str], until: Callable[[], bool]) -> list[float]:
    """Press two keys that undo each other, and return the seconds from each to the next frame."""
    times = []
    while not until():
        for key in keys:
            start = time.monotonic()
            page.keyboard.press(key)
            page.evaluate(NEXT_FRAME)
            times.append(time.monotonic() - start)
            page.wait_for_timeout(250)
    return times


def idle_share(process: psutil.Process) -> float:
    """The share of a core that the server uses while nobody does anything."""
    before = sum(process.cpu_times()[:2])
    time.sleep(IDLE_SECONDS)
    return (sum(process.cpu_times()[:2]) - before) / IDLE_SECONDS


def lecture(page: Page, url: str, process: psutil.Process, options: argparse.Namespace) -> None:
    slides, invitation, room = ("PageDown", "PageUp"), ("r", "r"), Class(options.students)
    present(page, f"{url}/chance")
    code = open_room(page)
    page.keyboard.press("Escape")
    end = time.monotonic() + IDLE_SECONDS
    alone = key_times(page, slides, lambda: time.monotonic() > end)
    idle, memory = idle_share(process), process.memory_info().rss

    joining = room.start(lambda student: student.join(url, code, options.join_seconds))
    busy = key_times(page, slides, joining.done)
    joining.result()
    waiting = idle_share(process)

    def poll(kind: str, slide: str, tally: str) -> float:
        """Hold a poll, and return the seconds from its last answer to its tally on the screen."""
        answering = room.start(lambda student: student.take_part(kind, options.vote_seconds))
        press_until(page, slide)
        # Another slide would close the vote, so the lecturer turns to the invitation and back.
        nearly = time.monotonic() + options.vote_seconds - 1
        busy.extend(key_times(page, invitation, lambda: time.monotonic() > nearly))
        answering.result()
        page.keyboard.press("t")
        page.get_by_text(tally).wait_for()
        return time.monotonic() - max(student.answered for student in room.students)

    trial_seconds = poll("trial", "Run your own trial", f"of {options.students} of you")
    claims = sum(student.answer < 2 for student in room.students)
    expect(page.get_by_text(f"{claims} of {options.students}", exact=True)).to_be_visible()
    vote_seconds = poll("vote", "Guess the chance", f"First vote, of {options.students}")
    chosen = Counter(student.answer for student in room.students)
    miscounted = sum(abs(row[0] - chosen[i]) for i, row in enumerate(tally_on(page)))

    slow_alone, slow_busy = (1000 * np.quantile(times, 0.95) for times in (alone, busy))
    waits = [wait for student in room.students for wait in student.waits]
    ratio = f"{slow_busy / slow_alone:.1f} times the {slow_alone:.0f} ms in an empty room"
    rows = [
        ("Votes lost or counted twice", miscounted),
        ("Last vote to the whole tally", f"{vote_seconds:.2f} s"),
        ("Last trial to the stacked intervals", f"{trial_seconds:.2f} s"),
        ("Lecturer's key to the next frame, 95th percentile", f"{slow_busy:.0f} ms: {ratio}"),
        (
            "Student's wait for a reply, 95th percentile",
            f"{1000 * np.quantile(waits, 0.95):.0f} ms",
        ),
        ("Server's processor while phones wait", f"{waiting:.1%} of a core, against {idle:.1%}"),
        ("Server's memory", f"{memory >> 20} to {process.memory_info().rss >> 20} MB"),
        ("The page join, uncompressed", f"{room.students[0].page_bytes / 1000:.0f} kB"),
    ]
    print_table(("Measure", f"{options.students} students"), rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--students", type=int, default=300)
    parser.add_argument("--join-seconds", type=float, default=60)
    parser.add_argument("--vote-seconds", type=float, default=10)
    parser.add_argument("--redis", action="store_true", help="keep the room in redis-server")
    options = parser.parse_args()
    with ExitStack() as stack:
        if options.redis:
            stack.enter_context(redis("redis-server", port := free_port()))
            os.environ[REDIS_VARIABLE] = f"redis://127.0.0.1:{port}"
        url, process = stack.enter_context(server(ROOT, command=launcher()))
        chromium = stack.enter_context(sync_playwright()).chromium
        browser = chromium.launch(executable_path=shutil.which("chromium"))
        page = browser.new_page(viewport={"width": 1280, "height": 720})
        lecture(page, url, psutil.Process(process.pid), options)


if __name__ == "__main__":
    main()
