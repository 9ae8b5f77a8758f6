"""The `interaction-lab` command runs the bundled app, and passes its flags on to Streamlit."""

import gc
import os
import sys
from importlib import import_module

from interaction_lab.locations import SITE


def main() -> None:
    """Load the app's libraries, and then serve it until the process is stopped."""
    # One visitor's large model must not take every core from the others. The limit has to be set
    # before numpy is imported.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    from interaction_lab.classroom.serving import serve_rooms
    from interaction_lab.server.running import run_server

    serve_rooms()
    _warm_up()
    # What is loaded by now stays loaded. Scanning it for garbage would pause every visitor.
    gc.freeze()
    run_server(SITE / "app.py", sys.argv[1:])


def _warm_up() -> None:
    """Load libraries and build charts before the server reports ready, so that no visitor waits."""
    from interaction_lab.examples import example_analysis
    from interaction_lab.report.figures import scale_figures, wide_figures

    for module in ("PIL.Image", "interaction_lab.calculator.page"):
        import_module(module)
    for build in (scale_figures, wide_figures):
        build(example_analysis("hammond"))
