"""Where rooms are kept: in this process by default, or in a Redis that replicas share.

A store holds named tables of text. Each table is deleted at its time of expiry, which is in seconds
since 1970.
"""

import asyncio
import os
import sys
import time
from collections.abc import Awaitable
from typing import Any, Protocol

from redis.asyncio import BlockingConnectionPool, Redis
from redis.exceptions import RedisError

REDIS_VARIABLE = "INTERACTION_LAB_REDIS_URL"
NO_LIMIT = sys.maxsize
SWEEP_SECONDS = 60


class StoreUnavailable(Exception):
    """The store cannot be reached just now."""


class Store(Protocol):
    async def read(self, table: str) -> dict[str, str]: ...
    async def get(self, table: str, field: str) -> str | None: ...
    async def size(self, table: str) -> int: ...
    async def remove(self, table: str, field: str) -> None: ...
    async def delete(self, *tables: str) -> None: ...

    async def put(
        self, table: str, field: str, value: str, expires: int, limit: int = NO_LIMIT
    ) -> bool:
        """Set a field, unless it would be a new one past `limit`. Return whether it was set."""
        ...


def configured_store() -> Store:
    """The Redis that the environment names, or else this process's memory."""
    url = os.environ.get(REDIS_VARIABLE)
    return RedisStore(url) if url else MemoryStore()


class MemoryStore:
    """A store for one process. Only the server's event loop uses it, so it needs no lock."""

    def __init__(self) -> None:
        self._tables: dict[str, tuple[dict[str, str], int]] = {}
        self._next_sweep: asyncio.TimerHandle | None = None

    def _table(self, name: str) -> dict[str, str]:
        fields, expires = self._tables.get(name, ({}, 0))
        return fields if expires > time.time() else {}

    async def read(self, table: str) -> dict[str, str]:
        return dict(self._table(table))

    async def get(self, table: str, field: str) -> str | None:
        return self._table(table).get(field)

    async def size(self, table: str) -> int:
        return len(self._table(table))

    async def remove(self, table: str, field: str) -> None:
        self._table(table).pop(field, None)

    async def delete(self, *tables: str) -> None:
        for table in tables:
            self._tables.pop(table, None)

    async def put(
        self, table: str, field: str, value: str, expires: int, limit: int = NO_LIMIT
    ) -> bool:
        fields = self._table(table)
        if field not in fields and len(fields) >= limit:
            return False
        self._sweep_later()
        fields[field] = value
        self._tables[table] = fields, expires
        return True

    def sweep(self) -> None:
        """Free the tables that have expired."""
        self._tables = {name: kept for name, kept in self._tables.items() if kept[1] > time.time()}
        self._next_sweep = None
        if self._tables:
            self._sweep_later()

    def _sweep_later(self) -> None:
        if self._next_sweep is None:
            self._next_sweep = asyncio.get_running_loop().call_later(SWEEP_SECONDS, self.sweep)


class RedisStore:
    """A store in Redis, where each table is a hash."""

    PREFIX = "interaction-lab:1:"
    """What every key starts with. The number is the version of the format."""
    PUT = """
        local is_new = redis.call('HEXISTS', KEYS[1], ARGV[1]) == 0
        if is_new and redis.call('HLEN', KEYS[1]) >= tonumber(ARGV[4]) then return 0 end
        redis.call('HSET', KEYS[1], ARGV[1], ARGV[2])
        redis.call('EXPIREAT', KEYS[1], ARGV[3])
        return 1
    """
    """A script, because no other replica can come between its count and its write."""

    def __init__(self, url: str) -> None:
        # A whole class answers at once, so requests queue for a connection and do not fail.
        pool = BlockingConnectionPool.from_url(
            url,
            decode_responses=True,
            max_connections=20,
            timeout=5,
            socket_timeout=2,
            socket_connect_timeout=2,
        )
        self._redis = Redis(connection_pool=pool)

    async def read(self, table: str) -> dict[str, str]:
        return await _reply(self._redis.hgetall(self.PREFIX + table))

    async def get(self, table: str, field: str) -> str | None:
        return await _reply(self._redis.hget(self.PREFIX + table, field))

    async def size(self, table: str) -> int:
        return await _reply(self._redis.hlen(self.PREFIX + table))

    async def remove(self, table: str, field: str) -> None:
        await _reply(self._redis.hdel(self.PREFIX + table, field))

    async def delete(self, *tables: str) -> None:
        await _reply(self._redis.delete(*(self.PREFIX + table for table in tables)))

    async def put(
        self, table: str, field: str, value: str, expires: int, limit: int = NO_LIMIT
    ) -> bool:
        arguments = self.PREFIX + table, field, value, expires, limit
        return bool(await _reply(self._redis.eval(self.PUT, 1, *arguments)))


async def _reply(request: Awaitable[Any]) -> Any:
    try:
        return await request
    except (RedisError, OSError) as error:
        raise StoreUnavailable from error
