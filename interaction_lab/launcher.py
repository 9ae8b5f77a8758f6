"""The `interaction-lab` command: `streamlit run` on the bundled app, with any flags passed on."""

import os
import sys
from importlib import import_module

from interaction_lab.locations import SITE


def main() -> None:
    # One visitor's large model must not take every core from the others.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    from streamlit.web.cli import main as streamlit

    # Load the libraries before the server reports that it is ready, so that no visitor waits.
    for module in ("altair", "interaction_lab.results.view"):
        import_module(module)

    streamlit(["run", str(SITE / "app.py"), *sys.argv[1:]], prog_name="streamlit")
