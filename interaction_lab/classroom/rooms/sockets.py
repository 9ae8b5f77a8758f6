"""The conversation on a room's socket, with a lecturer or with a student.

Every message is a JSON object. The browser's first says who it is:

    {"role": "host"}                               opens a room
    {"role": "host", "code": …, "key": …}          returns to it
    {"role": "member", "code": …, "secret": …}     joins it

The server's last may be `{"refused": reason, "final": …}`. If that is not final, or the socket
drops, the browser connects again. Nothing lives in the socket, so it can return to any replica.
"""

import asyncio
import json
from collections.abc import Coroutine
from contextlib import suppress
from dataclasses import asdict, dataclass
from ipaddress import ip_network
from typing import Any, NoReturn

from starlette.websockets import WebSocket, WebSocketDisconnect

from interaction_lab.classroom.rooms.invitation import invitation
from interaction_lab.classroom.rooms.polls import OwnTrial, Poll, Stage, poll_at
from interaction_lab.classroom.rooms.rooms import ROUNDS, Refused, Room, Rooms, Showing
from interaction_lab.classroom.rooms.store import StoreUnavailable
from interaction_lab.classroom.rooms.watching import EVERY_SECONDS, Watcher
from interaction_lab.server.routes import Reach

LONGEST_MESSAGE = 8000
GREETING_SECONDS = 20
UNREADABLE = "The server could not read this page's message. Reload the page."
UNAVAILABLE = (
    "Rooms are not available just now, because the server cannot reach the place where it keeps "
    "them. This page keeps trying. The lessons and the calculator still work."
)


@dataclass(frozen=True)
class Switchboard:
    """The endpoint of the socket."""

    rooms: Rooms
    watcher: Watcher
    reach: Reach

    async def answer(self, socket: WebSocket) -> None:
        await socket.accept()
        with suppress(WebSocketDisconnect, TimeoutError):
            try:
                await self._talk(socket)
            except Refused as reason:
                await _send(socket, {"refused": str(reason), "final": True})
            except StoreUnavailable:
                await _send(socket, {"refused": UNAVAILABLE, "final": False})
            await socket.close()

    async def _talk(self, socket: WebSocket) -> None:
        greeting = await asyncio.wait_for(_receive(socket), GREETING_SECONDS)
        if greeting.get("role") == "member":
            code, secret = _text(greeting, "code"), _text(greeting, "secret")
            room, member = await self.rooms.join(code, secret, _client(socket))
            student = Student(socket, self.rooms, room, member)
            await _together(student.listen(), student.follow(self.watcher))
            return
        if "key" in greeting:
            key = _text(greeting, "key")
            room = await self.rooms.resume(_text(greeting, "code"), key)
        else:
            room, key = await self.rooms.open(_client(socket))
        origin = socket.headers.get("origin") or f"http://{socket.url.netloc}"
        invited = invitation(room.code, origin[:300], self.reach)
        await _send(socket, {"invitation": invited, "key": key, "expires": room.expires})
        lecturer = Lecturer(socket, self.rooms, room)
        await _together(lecturer.listen(), lecturer.follow())


@dataclass(frozen=True)
class Lecturer:
    socket: WebSocket
    rooms: Rooms
    room: Room

    async def listen(self) -> NoReturn:
        """Take `{"show": a Showing, or null}` and `{"close": true}`."""
        while True:
            message = await _receive(self.socket)
            if message.get("close"):
                await self.rooms.close(self.room)
                raise Refused("The room is closed, and its answers are deleted.")
            showing = None
            if shown := message.get("show"):
                showing = Showing(*(_text(shown, n) for n in ("page", "source", "step", "stage")))
                if showing.stage not in list(Stage):
                    raise Refused(UNREADABLE)
                await _poll(showing)
            await self.rooms.show(self.room, showing)

    async def follow(self) -> NoReturn:
        """Send `{"news": …}` whenever it changes. The answers go only with the stage `TALLY`."""
        last = None
        while True:
            room = await self.rooms.current(self.room)
            counts, showing, rounds = await self.rooms.counts(room), room.showing, []
            if showing and showing.stage == Stage.TALLY:
                rounds = [
                    await self.rooms.answers(room, showing.ballot(n)) for n in ROUNDS.values()
                ]
            if (showing, counts, rounds) != last:
                last, tally = (showing, counts, rounds), None
                if showing and rounds:
                    tally = await asyncio.to_thread((await _poll(showing)).tally, rounds)
                news = {"showing": showing and asdict(showing), "tally": tally, **counts}
                await _send(self.socket, {"news": news})
            await asyncio.sleep(EVERY_SECONDS)


@dataclass(frozen=True)
class Student:
    socket: WebSocket
    rooms: Rooms
    room: Room
    member: str

    async def listen(self) -> NoReturn:
        """Take `{"ballot": …, "answer": …}`, and reply with the answer that the room now holds.

        Also take `{"draw": true}`, and reply with the `drawing` of the student's own trial.
        """
        while True:
            message = await _receive(self.socket)
            if message.get("draw"):
                drawing = await asyncio.to_thread(OwnTrial().drawing, self.member)
                await _send(self.socket, {"drawing": drawing})
                continue
            ballot, answer = _text(message, "ballot"), message.get("answer")
            showing = (await self.rooms.current(self.room)).showing
            if showing and showing.open_ballot == ballot:
                if not isinstance(answer, int | float) or not (await _poll(showing)).allows(answer):
                    raise Refused(UNREADABLE)
                await self.rooms.answer(self.room, ballot, self.member, float(answer))
            held = await self.rooms.answer_of(self.room, ballot, self.member)
            await _send(self.socket, {"receipt": {"ballot": ballot, "sent": answer, "held": held}})

    async def follow(self, watcher: Watcher) -> NoReturn:
        """Send `{"question": …}` at first, and whenever the lecturer moves to another."""
        room = self.room
        while True:
            await _send(self.socket, {"question": await self._question(room.showing)})
            room = await watcher.changed(room)

    async def _question(self, showing: Showing | None) -> dict[str, Any] | None:
        """A `Question` of phone/types.js. During a discussion it has the first round's answer."""
        if showing is None or showing.stage == Stage.TALLY:
            return None
        poll, ballot = await _poll(showing), showing.open_ballot or showing.ballot(1)
        answer = await self.rooms.answer_of(self.room, ballot, self.member)
        asked = {"kind": poll.kind, "stage": showing.stage, "ballot": ballot, "answer": answer}
        return asked | poll.asked()


async def _poll(showing: Showing) -> Poll:
    """The poll on show. Writing its lesson can take seconds, so that is done once, in a thread."""
    named = showing.page, showing.source, showing.step
    if named not in _POLLS:
        if len(_POLLS) >= 256:
            del _POLLS[next(iter(_POLLS))]
        _POLLS[named] = asyncio.ensure_future(asyncio.to_thread(poll_at, *named))
    if poll := await asyncio.shield(_POLLS[named]):
        return poll
    raise Refused(UNREADABLE)


_POLLS: dict[tuple[str, str, str], asyncio.Future[Poll | None]] = {}


async def _together(*parts: Coroutine[Any, Any, NoReturn]) -> None:
    """Run the parts of a conversation until one raises, and then stop the others."""
    tasks = [asyncio.create_task(part) for part in parts]
    try:
        await asyncio.gather(*tasks)
    finally:
        for task in tasks:
            task.cancel()


async def _send(socket: WebSocket, message: dict[str, Any]) -> None:
    try:
        await socket.send_json(message)
    except RuntimeError as error:  # which is what sending on a closed socket raises
        raise WebSocketDisconnect from error


async def _receive(socket: WebSocket) -> dict[str, Any]:
    event = await socket.receive()
    if event["type"] == "websocket.disconnect":
        raise WebSocketDisconnect
    text = event.get("text") or ""
    with suppress(ValueError, RecursionError):
        if len(text) <= LONGEST_MESSAGE and isinstance(message := json.loads(text), dict):
            return message
    raise Refused(UNREADABLE)


def _text(message: object, name: str) -> str:
    value = message.get(name) if isinstance(message, dict) else None
    if not isinstance(value, str) or not value.isascii():
        raise Refused(UNREADABLE)
    return value


def _client(socket: WebSocket) -> str:
    """The address that a socket comes from. One IPv6 network counts as one address."""
    host = socket.client.host if socket.client else ""
    with suppress(ValueError):
        if ":" in host and "." not in host:
            return str(ip_network(f"{host}/64", strict=False))
    return host
