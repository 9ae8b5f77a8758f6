"""The calculator's layout, arranged so that editing a count redraws as little as possible.

The grid sits in a Streamlit fragment, which also draws the answer and the figures. An edit reruns
only that fragment. An `Outline` records what the rest of the page shows, and an edit that changes
it reruns the whole page, so that nothing goes stale.
"""

from dataclasses import dataclass

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from interaction_core import InputError
from interaction_core.analysis.analysis import Analysis
from interaction_core.analysis.cautions import lowest_corner
from interaction_core.intervals import RESAMPLING
from interaction_lab.calculator import editing, form, state, switches
from interaction_lab.calculator.state import ADDRESS
from interaction_lab.calculator.teaching import offer_teaching
from interaction_lab.calculator.treatment import offer_subgroups
from interaction_lab.examples import STUDIES
from interaction_lab.results.figures import show_figures, show_figures_heading
from interaction_lab.results.headline import offer_recoding, show_measures, show_sentences
from interaction_lab.results.sharing import files_of, offer_presenting, show_sharing
from interaction_lab.results.view import show_folds
from interaction_lab.server.jobs import with_progress
from interaction_lab.server.priority import drawing_a_page
from interaction_lab.ui.controls import is_any_fold_open
from interaction_lab.ui.copy_button import ANSWER
from interaction_lab.ui.history import address_shows_this_page
from interaction_lab.ui.text import show_problem

EDITABLE, NAMES = "calculator_editable", "calculator_names"
"""The keys of the two fragments."""
NAMES_SHOWN, NAMES_FOLLOW = "calculator.names_shown", "calculator.names_follow"
"""The session-state keys of what the second last drew, and of whether an edit is rerunning it."""


@dataclass(frozen=True)
class Outline:
    """Everything that an edit can change in the part of the page outside the fragment."""

    design: str | None
    column: str
    model: str | None
    reference_to_offer: tuple[int, tuple[str, str]] | None
    """The corner that the button for recoding offers as the reference, and its names."""


@dataclass(frozen=True)
class Places:
    """The containers, outside the fragment's own, in which it draws."""

    answer: DeltaGenerator
    measures: DeltaGenerator
    figures: DeltaGenerator


def show_calculator() -> Analysis | None:
    """Draw the page, and return its analysis if there is one and it is to be presented."""
    editing.catch_up()
    problems = _follow_address()

    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        st.title("Calculator", anchor=False, width="content")
        st.caption("Examples:", width="content")
        examples = st.container(width="content")
    counts, beside = st.columns([2, 3], gap="medium")
    with counts:
        names = st.container()
        _show_names_part(examples, names)
        form.table_switches()
    with st.container(horizontal=True):
        form.options()
    heading = st.container()
    answer, sharing = beside.container(key=ANSWER), beside.container()
    places = Places(answer, beside.container(), st.container())

    analysis = None
    with beside:
        if problems or not form.ask_first(state.reading()):
            analysis, problems = (None, problems) if problems else _analysed()
        for problem in problems:
            show_problem(problem)
    if analysis:
        with heading:
            show_figures_heading()
    with counts:
        _show_editable_part(places, analysis)
    if analysis:
        with sharing, show_sharing(None, lambda: files_of(analysis)):
            offer_presenting(ADDRESS)
            offer_teaching(analysis)
        with beside:
            offer_recoding(analysis, editing.recode)
        show_folds(analysis)
    else:
        ADDRESS["present"] = False  # or the slide would spring up in the middle of a correction
    return analysis if ADDRESS["present"] else None


def _names_part() -> tuple[str | None, tuple[str, ...]]:
    """The example whose button is selected, and the names that stand in the empty boxes."""
    table = state.inputs().table
    return table.untouched_example, table.names


def _show_names_part(examples: DeltaGenerator, names: DeltaGenerator) -> None:
    """Draw the example buttons and the boxes for names, in a fragment of their own.

    Only the edit that ends an example needs to redraw them. Using them reruns the whole page.
    """
    is_drawn = False

    @st.fragment(key=NAMES)
    def names_part() -> None:
        nonlocal is_drawn
        if not st.session_state.pop(NAMES_FOLLOW, False) and is_drawn:
            st.rerun()
        with examples:
            form.examples()
        with names:
            form.names()
        st.session_state[NAMES_SHOWN], is_drawn = _names_part(), True

    names_part()


def _on_edit() -> None:
    """Have the names redrawn too if this edit may end an example."""
    if state.inputs().table.untouched_example and not _may_be_long():
        st.session_state[NAMES_FOLLOW] = True
        st.rerun([EDITABLE, NAMES])


def _show_editable_part(places: Places, analysis: Analysis | None) -> None:
    """Draw the grid and its results, and arrange for an edit to redraw them.

    A fragment's rerun waits for the current run to end, and only a rerun of the page interrupts
    it. With a bootstrap, which an edit must be able to cancel, the grid is therefore drawn outside
    the fragment. The fragment stays, to catch an edit that was already on its way.
    """
    may_be_long = _may_be_long()
    outline = _outline(analysis) if analysis and not may_be_long else None
    is_drawn = False

    @st.fragment(key=EDITABLE)
    def editable_part() -> None:
        nonlocal is_drawn
        if is_drawn:
            _redraw(places, outline)
        elif not may_be_long:
            _draw(places, analysis)
        is_drawn = True

    editable_part()
    if may_be_long:
        _draw(places, analysis)


def _redraw(places: Places, outline: Outline | None) -> None:
    """Follow an edit within the fragment if the page's `outline` still holds, or rerun the page."""
    if (
        outline is None
        or switches.clicked("example")
        or is_any_fold_open()
        or ADDRESS["present"]
        or not address_shows_this_page()
    ):
        st.rerun()
    with drawing_a_page():
        editing.catch_up()
        is_waiting = state.inputs().paste or state.reading().question
        analysis = None if is_waiting else _analysed()[0]
        names_are_stale = not st.session_state.get(NAMES_FOLLOW) and (
            st.session_state[NAMES_SHOWN] != _names_part()
        )
        if analysis is None or _outline(analysis) != outline or names_are_stale:
            st.rerun()
        _follow_address()
        _draw(places, analysis)


def _draw(places: Places, analysis: Analysis | None) -> None:
    form.grid(state.reading(), _on_edit)
    if analysis is None:
        return
    with places.answer:
        if _may_be_long():  # Otherwise only the measures that are shown are estimated.
            with_progress(lambda: analysis.result)
        show_sentences(analysis)
    with places.measures:
        offer_subgroups(analysis)
        show_measures(analysis)
        if example := state.inputs().table.untouched_example:
            st.caption(STUDIES[example].origin)
    with places.figures:
        show_figures(analysis)


def _may_be_long() -> bool:
    return ADDRESS["interval"] in RESAMPLING


def _follow_address() -> list[str]:
    """Take the inputs from a new link or write them to the address, and return a link's faults."""
    problems = ADDRESS.open(state.load)
    ADDRESS.publish(state.link())
    return problems


def _analysed() -> tuple[Analysis | None, list[str]]:
    """The analysis of the current inputs, or else what is wrong with them."""
    if problems := list(state.reading().problems.values()):
        return None, problems
    try:
        return state.analysis(), []
    except InputError as error:
        return None, [str(error)]


def _outline(analysis: Analysis) -> Outline:
    table, lowest = state.inputs().table, lowest_corner(analysis.fit)
    offer = (lowest, analysis.fit.names.levels(lowest)) if lowest else None
    return Outline(table.design, table.column, ADDRESS["model"], offer)
