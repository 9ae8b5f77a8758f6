"""The rules of a room: who may do what, and the limits.

A browser proves who it is with a random secret. The store holds only a digest of it, which differs
from room to room. The store's tables are:

    room:CODE           The room's record, under its id.
    members:ID          The members' digests.
    ballots:ID          The names of the room's ballots. A ballot is one round of one poll.
    answers:ID:BALLOT   Each member's answer. A later answer replaces an earlier one.
    rooms               When each open room expires, for the limit on their number.
    opened:…, wrong:…   What one network address has done lately, for the limits on that.
"""

import json
import secrets
import time
from dataclasses import asdict, dataclass, replace
from hashlib import sha256

from interaction_lab.classroom.rooms.polls import Stage
from interaction_lab.classroom.rooms.store import Store

LETTERS = "BCDFGHJKLMNPQRSTVWXZ"
"""The letters of a code. Without vowels, it spells no word and has no O or I to misread."""
CODE_LENGTH = 6
LIFETIME_HOURS = 12
ROUNDS = {Stage.VOTE: 1, Stage.AGAIN: 2}
"""The round that is open at each stage. At any other stage, none is."""
GONE = "This room has been closed, or has expired."


@dataclass(frozen=True)
class Limits:
    """The most that is allowed. The last two are for one address, which a campus may share."""

    rooms: int = 1000
    members: int = 1500
    ballots: int = 200
    rooms_an_hour: int = 60
    wrong_codes_in_ten_minutes: int = 2000


class Refused(Exception):
    """A request that trying again at once will not help. The message is for the person."""


@dataclass(frozen=True)
class Showing:
    """The poll on the lecturer's screen. `page`, `source` and `step` identify it in its lesson."""

    page: str
    source: str
    step: str
    stage: str

    def ballot(self, round: int) -> str:
        return f"{digest(self.page, self.source, self.step)}:{round}"

    @property
    def open_ballot(self) -> str | None:
        round = ROUNDS.get(Stage(self.stage))
        return self.ballot(round) if round else None


@dataclass(frozen=True)
class Room:
    """A room's record. `host` is the digest of the key that controls it."""

    code: str
    id: str
    host: str
    expires: int
    showing: Showing | None = None


def digest(*parts: str) -> str:
    return sha256(json.dumps(parts).encode()).hexdigest()[:32]


class Rooms:
    """All the rooms in a store. A `client` is the network address that a request came from."""

    def __init__(self, store: Store, limits: Limits | None = None) -> None:
        self._store = store
        self._limits = limits or Limits()

    async def find(self, code: str) -> Room | None:
        for text in (await self._store.read(f"room:{code}")).values():
            record = json.loads(text)
            return Room(**record | {"showing": record["showing"] and Showing(**record["showing"])})
        return None

    async def open(self, client: str) -> tuple[Room, str]:
        """Open a room, and return it with the key that controls it."""
        store, limits = self._store, self._limits
        table, until = _recent("opened", client, 3600)
        if not await store.put(table, secrets.token_hex(8), "", until, limits.rooms_an_hour):
            raise Refused(
                f"{limits.rooms_an_hour} rooms have been opened from your network this hour, which "
                "is the most allowed. Try again in the next hour. The slides work without a room."
            )
        for other, expiry in (await store.read("rooms")).items():
            if int(expiry) <= time.time():
                await store.remove("rooms", other)
        identity, key = secrets.token_hex(16), secrets.token_hex(16)
        expires = int(time.time()) + 3600 * LIFETIME_HOURS
        if not await store.put("rooms", identity, str(expires), expires, limits.rooms):
            raise Refused(
                f"This server already has {limits.rooms:,} rooms open, which is the most allowed. "
                "Try again later. The slides work without a room."
            )
        while True:
            code = "".join(secrets.choice(LETTERS) for _ in range(CODE_LENGTH))
            room = Room(code, identity, digest(identity, key), expires)
            if await self._save(room):
                return room, key

    async def resume(self, code: str, key: str) -> Room:
        """Return to a room as its host. A wrong key learns nothing, even that the code is right."""
        room = await self.find(code)
        if room and secrets.compare_digest(room.host, digest(room.id, key)):
            return room
        raise Refused(GONE)

    async def join(self, code: str, secret: str, client: str) -> tuple[Room, str]:
        """Enter a room, and return it with the member's digest. A member can always come back."""
        room = await self.find(code)
        member = digest(room.id, secret) if room else ""
        if room and await self._store.get(f"members:{room.id}", member) is not None:
            return room, member
        wrong, until = _recent("wrong", client, 600)
        if await self._store.size(wrong) >= self._limits.wrong_codes_in_ten_minutes:
            raise Refused(
                "Too many wrong codes have come from your network. Wait ten minutes, or use "
                "another network."
            )
        if room is None:
            await self._store.put(wrong, secrets.token_hex(8), "", until)
            raise Refused(
                "No open room has that code. Check it against the lecturer's screen. A room ends "
                f"when the lecturer closes it, or after {LIFETIME_HOURS} hours."
            )
        most = self._limits.members
        if not await self._store.put(f"members:{room.id}", member, "", room.expires, most):
            raise Refused(f"This room is full, with {most:,} people. Share a neighbour's phone.")
        return room, member

    async def current(self, room: Room) -> Room:
        """The room as it now stands."""
        found = await self.find(room.code)
        if found is None or found.id != room.id:
            raise Refused(GONE)
        return found

    async def show(self, room: Room, showing: Showing | None) -> None:
        """Record what the lecturer has on the screen, which opens or closes a ballot."""
        room, most = await self.current(room), self._limits.ballots
        ballot = showing and showing.open_ballot
        if ballot and not await self._store.put(
            f"ballots:{room.id}", ballot, "", room.expires, most
        ):
            await self.close(room)
            raise Refused(
                f"This room has held {most} votes, which is the most allowed. Open another."
            )
        await self._save(replace(room, showing=showing))

    async def answer(self, room: Room, ballot: str, member: str, answer: float) -> None:
        await self._store.put(f"answers:{room.id}:{ballot}", member, str(answer), room.expires)

    async def answer_of(self, room: Room, ballot: str, member: str) -> float | None:
        answer = await self._store.get(f"answers:{room.id}:{ballot}", member)
        return None if answer is None else float(answer)

    async def answers(self, room: Room, ballot: str) -> dict[str, float]:
        answers = await self._store.read(f"answers:{room.id}:{ballot}")
        return {member: float(answer) for member, answer in answers.items()}

    async def counts(self, room: Room) -> dict[str, int]:
        """How many members the room has, and how many have answered the open ballot."""
        ballot = room.showing and room.showing.open_ballot
        return {
            "members": await self._store.size(f"members:{room.id}"),
            "answered": await self._store.size(f"answers:{room.id}:{ballot}") if ballot else 0,
        }

    async def close(self, room: Room) -> None:
        """End a room, and delete all that it holds."""
        await self._store.remove(f"room:{room.code}", room.id)
        await self._store.remove("rooms", room.id)
        ballots = await self._store.read(f"ballots:{room.id}")
        answers = (f"answers:{room.id}:{ballot}" for ballot in ballots)
        await self._store.delete(f"members:{room.id}", f"ballots:{room.id}", *answers)

    async def _save(self, room: Room) -> bool:
        """Write a room's record, unless another room has its code."""
        record = json.dumps(asdict(room))
        return await self._store.put(f"room:{room.code}", room.id, record, room.expires, limit=1)


def _recent(deed: str, client: str, seconds: int) -> tuple[str, int]:
    """The table that counts a client's deeds in the current period, and when that period ends."""
    until = (int(time.time()) // seconds + 1) * seconds
    return f"{deed}:{digest(client, str(until))}", until
