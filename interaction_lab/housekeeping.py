"""Giving memory back after visitors have left."""

import ctypes
import gc
import sys
import threading
import time
from contextlib import suppress
from functools import cache

EVERY_SECONDS = 30


@cache
def start() -> None:
    """Once for each process."""
    threading.Thread(target=_keep_house, name="housekeeping", daemon=True).start()


def _keep_house() -> None:
    while True:
        time.sleep(EVERY_SECONDS)
        gc.collect()
        if release := getattr(sys.modules.get("pyarrow"), "default_memory_pool", None):
            release().release_unused()
        with suppress(AttributeError, OSError, TypeError):  # only glibc has this, or needs it
            ctypes.CDLL(None).malloc_trim(0)
