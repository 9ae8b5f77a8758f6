"""Answering the browser's requests for a step's `Served` facts."""

from functools import partial
from pathlib import Path
from urllib.parse import parse_qsl

import streamlit as st

from interaction_lab.lessons.player.steps import Served
from interaction_lab.lessons.script import joined
from interaction_lab.server.jobs import with_progress

KEY = "bridge_served"


@st.fragment
def serve_facts(source: Served) -> None:
    """Send the facts that the browser last asked for. A request reruns only this fragment."""
    query = str(st.session_state.get(KEY, {}).get("query") or "")
    given, fields = dict(parse_qsl(query)), (source.slider.setting, *source.settings)
    # The progress bar is hidden with the bridges, because the step itself says that it is waiting.
    with st.container(key="bridge_progress"):
        try:
            settings = {field.name: field.read(given[field.name]) for field in fields}
        except (KeyError, ValueError):  # Nothing has been asked, or not by the lesson's controls.
            facts = None
        else:
            facts = with_progress(partial(source.compute, **settings))
    script = joined(Path(__file__).with_name("asking.js"))
    asking = st.components.v2.component("lesson_asking", js=script)
    asking(key=KEY, data={"query": query, "facts": facts}, on_query_change=lambda: None)
