"""From the form to an analysis, redoing only the steps that an edit has changed."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import streamlit as st

from interaction_core.analysis.analysis import Analysis
from interaction_core.basics.models import BINARY, CASE_CONTROL, FIXED_TIME, MODELS, models_for
from interaction_core.entry.rows import analysis_of_study, settings_for
from interaction_core.rows.by_time import NOT_PROPORTIONAL, events_by
from interaction_core.rows.imputations import SHARE_INCOMPLETE_TO_WARN
from interaction_core.rows.prepare import prepare
from interaction_core.rows.study import Study
from interaction_lab.server.jobs import remembered, remembered_with_progress
from interaction_lab.ui.controls import LINKS
from interaction_lab.ui.text import show_table
from interaction_lab.upload import names, reuse, saved_choices
from interaction_lab.upload.columns import Columns
from interaction_lab.upload.roles import OPTIONS_FOLD, Request, model_key
from interaction_lab.upload.source import reading_options

LARGE_ROWS = 100_000


def study_of(columns: Columns, request: Request, table: object) -> Study:
    """The coded rows that the form's choices make, remembered until one of those changes."""
    model = MODELS[request.settings.model]
    # Models of a yes/no outcome share their rows.
    key = (
        table,
        tuple(columns.missing),
        tuple(columns.blank_is_no),
        request.roles,
        BINARY if model.outcome is BINARY else model,
    )
    return remembered("upload.study", key, lambda: prepare(columns.cleaned(), request.roles, model))


def analysis_of(study: Study, named: Study, request: Request) -> Analysis:
    """The analysis of a study under the user's names, which `named` holds.

    A change of names or of interval does not fit the model again.
    """
    settings = settings_for(study, request.settings, request.robust)
    long = "Fitting the model" if len(study.y) > LARGE_ROWS else ""
    fitted = remembered_with_progress(
        "upload.fit",
        (study, replace(settings, interval="", level=0, resamples=0, seed=0)),
        lambda: analysis_of_study(study, settings),
        long,
    )
    return remembered(
        "upload.analysis",
        (fitted, named, settings),
        lambda: Analysis(fitted.fit.named_as(named), settings, fitted.warnings),
    )


def show_counts(study: Study, request: Request) -> None:
    """Show the table that the choices make, so that a miscoded column is seen before its result."""
    people = f"{study.n:,} people are analysed"
    if study.share_incomplete > SHARE_INCOMPLETE_TO_WARN:
        people += f", and **{study.share_incomplete:.0%} are left out for missing values**"
    if (counts := study.counts) is None:
        st.markdown(f"{people}.")
        at = request.settings.at
        if sizes := events_by(study, at) if at else study.group_sizes(request.kind):
            groups = [(*study.names.levels(corner), size) for corner, size in enumerate(sizes[1])]
            show_table(("A", "B", sizes[0]), groups, alt="The size of the four groups")
        return
    st.markdown(f"{people}. These counts are before any adjustment or weighting.")
    others = "Controls" if request.settings.design == CASE_CONTROL else "Non-cases"
    rows = [
        (
            *study.names.levels(corner),
            *(f"{cells[corner]:,}" for cells in (counts.cases, counts.noncases, counts.totals)),
        )
        for corner in range(4)
    ]
    show_table(("A", "B", "Cases", others, "Total"), rows, alt="Counts in the four groups")


def offer_names_and_saving(columns: Columns, request: Request, study: Study, named: Study) -> None:
    """Draw the boxes that rename things, and the button that saves all the choices."""
    names.ask_for_names(study)
    content = saved_choices.as_file(request, columns, names.nameable(study), reading_options())
    reuse.offer_to_save(content, named.names)


def offer_remedies(request: Request) -> None:
    """Draw a button for each model to try when the chosen one fails, or ends on a boundary."""
    allowed = models_for(request.settings.design, request.kind)
    with st.container(horizontal=True):
        for model in MODELS[request.settings.model].alternatives:
            robust = " with robust errors" if MODELS[model].robust else ""
            if model in allowed:
                _switch(f"Switch to {MODELS[model].label}{robust}", request, model)


def offer_links(request: Request) -> None:
    """Under standardised risks, draw a small button for each of the main link functions."""
    with st.container(horizontal=True, vertical_alignment="center", gap="small"):
        st.caption("Fit a link function instead:", width="content")
        for model, link in LINKS.items():
            _switch(link, request, model, type="tertiary")


def offer_fixed_time(request: Request, warnings: Sequence[str]) -> None:
    """If the hazards are not proportional, draw a button for the model that does not need that."""
    if request.roles.entry is None and any(NOT_PROPORTIONAL in text for text in warnings):
        _switch("Estimate risks by a fixed time", request, FIXED_TIME)


def _switch(label: str, request: Request, model: str, **options: Any) -> None:
    state: dict[str, object] = {f"upload.{model_key(request.kind, request.settings.design)}": model}
    if model == FIXED_TIME:  # the time is asked for in the folded section
        state[OPTIONS_FOLD] = True
    st.button(label, on_click=st.session_state.update, args=(state,), wrap=True, **options)
