"""Noticing that a room has changed, perhaps on another replica.

One task reads each room that has students on this process, however many they are. The students'
sockets sleep until it finds a change.
"""

import asyncio
from collections import Counter

from interaction_lab.classroom.rooms.rooms import Room, Rooms

EVERY_SECONDS = 0.2


class Watcher:
    def __init__(self, rooms: Rooms) -> None:
        self._rooms = rooms
        self._waits: dict[Room, asyncio.Task[Room]] = {}
        self._waiting: Counter[Room] = Counter()

    async def changed(self, room: Room) -> Room:
        """Wait until a room is no longer as given, and return it as it then is.

        This raises `Refused` if the room ends, and `StoreUnavailable` if it cannot be read.
        """
        if room not in self._waits:
            self._waits[room] = asyncio.create_task(self._poll(room))
        self._waiting[room] += 1
        try:
            return await asyncio.shield(self._waits[room])
        finally:
            self._waiting[room] -= 1
            if not self._waiting[room]:
                del self._waiting[room]
                self._waits.pop(room).cancel()

    async def _poll(self, room: Room) -> Room:
        while (now := await self._rooms.current(room)) == room:
            await asyncio.sleep(EVERY_SECONDS)
        return now
