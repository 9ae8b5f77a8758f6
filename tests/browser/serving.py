"""A real server on loopback, and waiting for its pages."""

import os
import shlex
import socket
import subprocess
import sys
import time
import urllib.request
from contextlib import contextmanager

from studies import ROOT


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


@contextmanager
def running(command, health, **options):
    """A process, from when `health` answers."""
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, **options)
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    try:
        for _ in range(300):
            assert process.poll() is None, f"{command} ended"
            try:
                direct.open(health, timeout=1).close()
                break
            except OSError:
                time.sleep(0.1)
        yield process
    finally:
        process.terminate()
        process.wait(30)


@contextmanager
def server(folder, *flags):
    """The app's address and process. INTERACTION_LAB_COMMAND names an installed copy to run."""
    installed = shlex.split(os.environ.get("INTERACTION_LAB_COMMAND", ""))
    command = installed or [sys.executable, "-m", "streamlit", "run", str(ROOT / "app.py")]
    port = free_port()
    url = f"http://127.0.0.1:{port}"
    command = [*command, f"--server.port={port}", "--server.headless=true", *flags]
    with running(command, f"{url}/_stcore/health", cwd=folder) as process:
        yield url, process


def settle(page):
    page.wait_for_timeout(300)
    page.wait_for_selector('[data-test-script-state="notRunning"]')


def visit(page, url):
    page.goto(url)
    page.wait_for_selector("h1")
    settle(page)


def select(page, label, option, wait=True):
    box = page.get_by_role("combobox", name=label)
    box.evaluate("box => box.scrollIntoView({block: 'center'})")  # scrolling closes an open list
    page.wait_for_timeout(600)
    box.click()
    page.get_by_role("option", name=option, exact=True).click()
    page.keyboard.press("Tab")
    if wait:
        settle(page)
