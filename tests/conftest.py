import os
import shutil

import pytest
from studies import NHEFS

import interaction_core as core
from interaction_lab.upload import reuse


@pytest.fixture
def nhefs():
    """With A for male sex and B for age 50 or more."""
    frame = core.read_table(NHEFS).frame
    return frame.assign(A=(frame.sex == "male") * 1, B=(frame.age >= 50) * 1)


@pytest.fixture
def saved(monkeypatch):
    """Every file that the page has offered to save."""
    files = []
    monkeypatch.setattr(reuse, "offer_to_save", lambda content, names: files.append(content))
    return files


@pytest.fixture(scope="session")
def need():
    """The path of a program. Without it a test is skipped, except under CI, where it fails."""

    def find(*names):
        path = next(filter(None, map(shutil.which, names)), None)
        if path is None:
            (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{names[0]} is not on PATH")
        return path

    return find
