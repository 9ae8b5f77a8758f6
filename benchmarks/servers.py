"""Real servers on loopback, for the benchmarks and the browser tests."""

import os
import shlex
import socket
import subprocess
import sys
import time
import urllib.request
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

ROOT = Path(__file__).parent.parent
Process = subprocess.Popen[bytes]


def free_port() -> int:
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return int(probe.getsockname()[1])


@contextmanager
def running(command: Sequence[str], url: str, folder: Path) -> Iterator[Process]:
    """A process, from when the app at `url` says that it is healthy."""
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, cwd=folder)
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    try:
        for _ in range(1200):
            if process.poll() is not None:
                raise RuntimeError(f"{command} ended before it was ready")
            try:
                direct.open(f"{url}/_stcore/health", timeout=1).close()
                break
            except OSError:
                time.sleep(0.025)
        yield process
    finally:
        process.terminate()
        process.wait(30)


def streamlit_run(script: Path) -> list[str]:
    return [sys.executable, "-m", "streamlit", "run", str(script)]


@contextmanager
def server(folder: Path, *flags: str, command: Sequence[str] = ()) -> Iterator[tuple[str, Process]]:
    """An address and its process: by default the installed copy that INTERACTION_LAB_COMMAND
    names, or else the checkout."""
    command = (
        command
        or shlex.split(os.environ.get("INTERACTION_LAB_COMMAND", ""))
        or streamlit_run(ROOT / "app.py")
    )
    port = free_port()
    url = f"http://127.0.0.1:{port}"
    with running(
        [*command, f"--server.port={port}", "--server.headless=true", *flags], url, folder
    ) as process:
        yield url, process
