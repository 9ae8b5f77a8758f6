"""The list of pages, the navigation bar, and links between pages.

A page's path in the address is the name of its file in `pages/`.
"""

from typing import Any

import streamlit as st

from interaction_lab.locations import PACKAGE, SITE
from interaction_lab.server import cleanup, outgoing
from interaction_lab.server.priority import drawing_a_page
from interaction_lab.ui.history import enter_page, keep_place_for_script

SECTIONS = {
    "": {"start": "Start"},
    "Learn": {
        "course": "The course",
        "add_or_multiply": "Add or multiply?",
        "measures": "Measuring interaction",
        "scales": "Two scales",
        "odds_ratios": "Odds ratios",
        "hammond": "Asbestos and smoking",
        "chance": "Chance and subgroups",
        "preventive": "Treatments",
        "confounding": "Confounding",
        "referee": "Be the referee",
        "practice": "Practice",
    },
    "Go further": {
        "uncertainty": "Interval methods",
        "causal_pies": "Causal pies",
        "attribution": "Attribution",
        "continuous": "Continuous exposures",
    },
    "Analyse": {
        "calculator": "Calculator",
        "subgroups": "Treatment by subgroup",
        "three": "Three exposures",
        "upload": "Upload data",
        "published": "Published estimates",
        "power": "Power and sample size",
    },
    "Reference": {"methods": "Methods and glossary", "validation": "Validation"},
    "In class": {"join": "Join a class"},
}
"""The file name and title of each page, by menu."""
TITLES = {name: title for pages in SECTIONS.values() for name, title in pages.items()}

STYLE = f"<style>{(PACKAGE / 'ui' / 'style.css').read_text('utf-8')}</style>"


def navigate() -> None:
    """Draw the navigation, and run the page that the address names."""
    cleanup.start()
    outgoing.keep_finished_pages()
    st.session_state["navigated"] = True
    page = st.navigation(
        {
            section: [
                st.Page(_file(name), title=title, default=name == "start")
                for name, title in pages.items()
            ]
            for section, pages in SECTIONS.items()
        },
        position="top",
    )
    st.set_page_config(
        page_title=f"{page.title} · Interaction Lab",
        page_icon=str(PACKAGE / "ui" / "favicon.svg"),
        layout="wide",
    )
    st.html(STYLE)
    enter_page(page.url_path)
    with drawing_a_page():
        page.run()


def guard() -> None:
    """Make sure that the page is running inside the navigation. Every page calls this first.

    When the first request to a fresh server is a link to a page, Streamlit runs that page's file
    without `app.py`. This then calls `navigate`, which runs the page properly, and stops the outer
    run.
    """
    if "navigated" not in st.session_state:
        navigate()
        st.stop()
    keep_place_for_script()


def link_to(name: str, label: str | None = None, **options: Any) -> None:
    """Draw a link to the page called `name`. The label defaults to the page's title."""
    st.page_link(
        _file(name), label=label or TITLES[name], icon=":material/arrow_forward:", **options
    )


def go_to(name: str, query: dict[str, str]) -> None:
    """End this run, and open the page called `name` with a query."""
    st.switch_page(_file(name), query_params=query)


def _file(name: str) -> str:
    return str(SITE / "pages" / f"{name}.py")
