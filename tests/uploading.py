"""Giving the upload page a file under AppTest, and answering its questions."""

from driving import open_page, run
from studies import ROOT

from interaction_lab.upload import reuse, saved_choices
from interaction_lab.upload.source import SOURCE, Source

FILES = ROOT / "tests" / "files"


def uploaded(name, content=None):
    app = open_page("upload")
    app.session_state[SOURCE] = Source(name, content or (FILES / name).read_bytes())
    return run(app)


def choose(app, **choices):
    for key, value in choices.items():
        app.session_state[f"upload.{key}"] = value
    return run(app)


def applied(app, content):
    app.session_state[reuse.PENDING] = saved_choices.parsed(content)
    return run(app)


def chosen_in(name, **choices):
    """A file's page, with y, a and b as the outcome and the exposures."""
    return choose(uploaded(name), **{"outcome": "y", "a": "a", "b": "b"} | choices)
