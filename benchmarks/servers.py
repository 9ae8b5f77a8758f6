"""Real servers on loopback, for the benchmarks and the browser tests."""

import os
import shlex
import shutil
import socket
import subprocess
import sys
import time
import urllib.request
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO
from urllib.parse import urlsplit

ROOT = Path(__file__).parent.parent
Process = subprocess.Popen[bytes]


def free_port() -> int:
    """Return a loopback port that nothing is listening on."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return int(probe.getsockname()[1])


@contextmanager
def running(
    command: Sequence[str], url: str, folder: Path, log: IO[bytes] | None = None
) -> Iterator[Process]:
    """Run a command in `folder`, and yield its process once the app at `url` is healthy.

    The process's standard error goes to `log`, if that is given.
    """
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=log, cwd=folder)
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
        else:
            raise RuntimeError(f"{command} never became healthy at {url}")
        yield process
    finally:
        process.terminate()
        process.wait(30)


def streamlit_run(script: Path) -> list[str]:
    """Return the command that serves a script with this Python's Streamlit."""
    return [sys.executable, "-m", "streamlit", "run", str(script)]


def launcher() -> list[str]:
    """Return the `interaction-lab` command: an installed copy's, or one to run in the checkout."""
    installed = shlex.split(os.environ.get("INTERACTION_LAB_COMMAND", ""))
    return installed or [sys.executable, "-m", "interaction_lab"]


@contextmanager
def server(
    folder: Path,
    *flags: str,
    command: Sequence[str] = (),
    port: int | None = None,
    base_path: str = "",
) -> Iterator[tuple[str, Process]]:
    """Serve the app, and yield its address and its process.

    Without `command`, this runs the installed copy that INTERACTION_LAB_COMMAND names, or else
    the checkout. Without `port`, it takes a free one. A `base_path` starts with a slash.
    """
    command = (
        command
        or shlex.split(os.environ.get("INTERACTION_LAB_COMMAND", ""))
        or streamlit_run(ROOT / "app.py")
    )
    port = port or free_port()
    url = f"http://127.0.0.1:{port}{base_path}"
    if base_path:
        flags = (*flags, f"--server.baseUrlPath={base_path}")
    with running(
        [*command, f"--server.port={port}", "--server.headless=true", *flags], url, folder
    ) as process:
        yield url, process


@contextmanager
def proxy(nginx: str, folder: Path, replicas: Iterable[str]) -> Iterator[str]:
    """Run deploy/nginx.conf in front of the replicas' addresses, and yield nginx's own address.

    Everything that nginx logs goes to nginx.log in `folder`.
    """
    port, addresses = free_port(), [urlsplit(replica) for replica in replicas]
    url = f"http://127.0.0.1:{port}{addresses[0].path}"
    shutil.copy(ROOT / "deploy" / "nginx.conf", folder)
    (folder / "listen.conf").write_text(f"listen 127.0.0.1:{port};")
    (folder / "replicas.conf").write_text(
        "".join(f"server {address.netloc};" for address in addresses)
    )
    command = [nginx, "-p", str(folder), "-c", "nginx.conf", "-e", "stderr", "-g", "daemon off;"]
    with (folder / "nginx.log").open("ab") as log, running(command, url, folder, log):
        yield url


@contextmanager
def redis(program: str, port: int) -> Iterator[Process]:
    """Run a Redis that keeps nothing on disk, and yield its process once it takes connections."""
    command = [program, "--bind", "127.0.0.1", "--port", str(port), "--save", ""]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL) as process:
        try:
            for _ in range(400):
                with suppress(OSError), socket.create_connection(("127.0.0.1", port)):
                    break
                time.sleep(0.025)
            else:
                raise RuntimeError(f"{command} never took a connection")
            yield process
        finally:
            process.kill()
