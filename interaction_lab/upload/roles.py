"""The form that gives each column its role, and chooses the model."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

import streamlit as st

from interaction_core import Exposure, InputError
from interaction_core.basics.models import (
    BINARY,
    CASE_CONTROL,
    COHORT,
    COUNT,
    FIXED_TIME,
    MEASUREMENT,
    MODELS,
    TIME,
    Outcome,
    default_model,
    models_for,
)
from interaction_core.entry.options import TIES, checked_settings
from interaction_core.result import Settings
from interaction_core.rows.roles import Roles, column_name
from interaction_lab.ui.address import Address
from interaction_lab.ui.controls import (
    DESIGN_LABELS,
    choose,
    interval_fields,
    interval_inputs,
    interval_options,
)
from interaction_lab.ui.text import escape, show_problem
from interaction_lab.upload import comparisons, fixed_time, study_design
from interaction_lab.upload.columns import Columns
from interaction_lab.upload.curves import with_curves
from interaction_lab.upload.widgets import bind, chosen, pick

KINDS = {"binary": BINARY, "measurement": MEASUREMENT, "count": COUNT, "time": TIME}
KIND_LABELS = {
    "binary": "Yes/no",
    "measurement": "A measurement",
    "count": "A count",
    "time": "A time to event",
}
TIMINGS = {"exact": "A length", "dates": "Two dates", "between": "Between two visits"}
COVARIATE_FORMS = {"categories": "Codes for categories", "trend": "Amounts, for a linear trend"}
ONE_PERSON = "person"
OPTIONS_FOLD = "fold.options"
ROBUST = {"auto": None, "robust": True, "model": False}
ERROR_LABELS = {"auto": "Automatic", "robust": "Robust", "model": "Model-based"}
INTERVALS = Address("upload.intervals", interval_fields(resamples=2_000))
"""The interval controls. They are never published, as no part of an upload goes into a link."""


@dataclass(frozen=True)
class Request:
    """The analysis that the completed form asks for."""

    roles: Roles
    kind: Outcome
    settings: Settings
    robust: bool | None
    """Whether the user asked for robust errors, or `None` if they left that to the data."""


def ask(columns: Columns) -> Request | None:
    """Draw the form, and return what it asks for, or `None` while something is unanswered."""
    open_intervals()
    heading = st.container(horizontal=True, gap="medium")
    with heading:
        choose("The outcome is", KIND_LABELS, wrap=True, **bind("kind", "binary"))
    kind = KINDS[chosen("kind")]
    given: dict[str, Any] = {"outcome": None, "a": None, "b": None}
    first, second, third = st.columns(3, border=True, gap="xsmall")
    with first, _reported(columns):
        given |= _outcome(columns, kind)
    with second, _reported(columns):
        given["a"] = comparisons.exposure(columns, "Exposure A", "a")
    with third, _reported(columns):
        given["b"] = comparisons.exposure(columns, "Exposure B", "b")

    adjusting, matching = st.columns([2, 1], gap="xsmall")
    with adjusting, _reported(columns):
        given["covariates"] = _covariates(columns)
    design = COHORT
    if kind is BINARY:
        hint = "For a matched case-control study: the column that says who is matched with whom."
        with matching:
            given["strata"] = columns.pick(
                "Matched set", strata_key(kind), optional=True, help=hint
            )
        with heading:
            design = _design(given)
    with st.container():  # it can grow without moving, and so doubling, the controls below
        _ask_about_frequencies(columns, kind, given)
        study_design.follow_the_names(columns)
    with (
        st.expander("Weights, clusters, model and intervals", key=OPTIONS_FOLD, on_change="rerun"),
        _reported(columns),
    ):
        if kind is BINARY:
            with st.container(width=420):
                given["c"] = comparisons.exposure(columns, "A third exposure", "c", optional=True)
        given |= _sampling(columns, kind)
        with st.container():  # these come and go too
            roles = with_curves(columns, Roles(**given, **study_design.ask_for_design(columns)))
        settings = _settings(roles, kind, design)
        if settings is None or settings.at:
            roles = fixed_time.with_censoring_code(columns, roles)
        if settings and not columns.unanswered:
            return Request(roles, kind, settings, ROBUST[chosen("errors")])
    return None


def open_intervals() -> None:
    """Give the interval controls their defaults, unless they already have values."""
    if INTERVALS.key("interval") not in st.session_state:
        INTERVALS.load({})


def strata_key(kind: Outcome) -> str:
    """The key of the choice behind `Roles.strata`.

    Matched sets and a hazard model's strata are kept apart, so that a change in the kind of
    outcome cannot turn one into the other.
    """
    return "matched" if kind is BINARY else "strata"


def model_key(kind: Outcome, design: str) -> str:
    """The key of the choice of model, which is kept separately for each kind of study."""
    return f"model.{kind.name}.{design}"


@contextmanager
def _reported(columns: Columns) -> Iterator[None]:
    """Show any `InputError` beside the control that raised it, and go on drawing the others."""
    try:
        yield
    except InputError as error:
        show_problem(error)
        columns.unanswered = True


def _design(given: dict[str, Any]) -> str:
    """Ask for the design, unless matched sets or a column of controls have settled it."""
    if given["strata"] or ("noncases" in given and chosen("others_are") == "controls"):
        choose("Study design", DESIGN_LABELS, default=CASE_CONTROL, disabled=True)
        return CASE_CONTROL
    choose("Study design", DESIGN_LABELS, **bind("design", COHORT))
    return chosen("design")


def _ask_about_frequencies(columns: Columns, kind: Outcome, given: dict[str, Any]) -> None:
    """If the data look like a frequency table, ask whether a row is one person or several."""
    used = [given[role] for role in ("outcome", "a", "b")]
    if kind is not BINARY or None in used or "totals" in given or "noncases" in given:
        return
    taken = {column_name(choice) for choice in (*used, *given.get("covariates", ()))}
    candidates = [str(name) for name in columns.frequencies() if name not in taken]
    if not candidates or chosen("count") or chosen("weights"):
        return

    def answered() -> None:
        if (answer := chosen("rows_are")) != ONE_PERSON:
            st.session_state.update({"upload.count": answer[1:], "upload.rows_are": None})

    answers = {f"#{name}": escape(f"“{name}” counts the people in it") for name in candidates[:4]}
    choose(
        "These data look like a table, with one row for each combination. What is a row?",
        answers | {ONE_PERSON: "It is one person"},
        wrap=True,
        on_change=answered,
        **bind("rows_are"),
    )
    columns.unanswered |= chosen("rows_are") != ONE_PERSON


def _outcome(columns: Columns, kind: Outcome) -> dict[str, Any]:
    """The roles that describe the outcome."""
    if kind is BINARY:
        return comparisons.yes_no_outcome(columns)
    if kind is MEASUREMENT:
        return {"outcome": columns.numbers("Outcome", "outcome")}
    if kind is COUNT:
        hint = "Leave it empty if everyone was observed for the same time."
        return {
            "outcome": columns.numbers("Outcome", "outcome"),
            "time": columns.numbers("Person-time", "person_time", optional=True, help=hint),
        }
    choose("The time is", TIMINGS, wrap=True, **bind("timing", "exact"))
    if chosen("timing") == "exact":
        return {
            "outcome": comparisons.event(columns),
            "time": columns.numbers("Follow-up time", "time"),
        }
    if chosen("timing") == "dates":
        event = comparisons.event(columns)
        start = columns.pick("Start of follow-up", "start")
        end = columns.pick(
            "End of follow-up", "end", help="The date of the event, or of censoring."
        )
        return {"outcome": event, "dates": (start, end)}
    left = columns.numbers(
        "Last seen free of the event", "left", help="Empty if it came before the first visit."
    )
    right = columns.numbers(
        "First seen with the event", "right", help="Empty if it was never seen."
    )
    return {"outcome": None, "between": (left, right)}


def _covariates(columns: Columns) -> tuple[Exposure, ...]:
    if absent := [name for name in chosen("covariates") or () if name not in columns.names]:
        st.toast(
            escape(f"No longer adjusting for {', '.join(absent)}: not in this sheet."),
            duration="long",
        )
    names = st.multiselect(
        "Adjust for",
        columns.names,
        placeholder="No confounders",
        help="The confounders of either exposure.",
        **bind("covariates", []),
    )
    covariates = []
    for name in filter(columns.settle_doubts, filter(columns.is_readable, names)):
        summary, form = columns.summary(name), "trend"
        if summary.could_be_codes:
            question = f"{name} has the values {', '.join(summary.levels)}. What are they?"
            form = columns.ask(question, f"enters.{name}", COVARIATE_FORMS) or form
        elif summary.quartiles and summary.levels:  # many numbers are seldom codes
            label = escape(f"The numbers in {name} are only codes for categories")
            form = "categories" if st.checkbox(label, **bind(f"codes.{name}", False)) else form
        as_categories = form == "categories" or name in columns.categorical
        covariates.append(Exposure(name, categorical=as_categories))
    return tuple(covariates)


def _sampling(columns: Columns, kind: Outcome) -> dict[str, Any]:
    questions = {
        "count": ("People in each row", "For grouped data, where a row stands for several people."),
        "weights": ("Sampling weight", "Errors become robust."),
        "cluster": ("Cluster", "Such as a clinic or a family. Errors become robust."),
    }
    if kind is TIME:
        questions["strata"] = ("Strata", "For a hazard model: each has its own baseline hazard.")
        questions["entry"] = ("Entry time", "For people who came under observation after time 0.")
    picked = {}
    for place, (role, (label, hint)) in zip(
        st.columns(len(questions)), questions.items(), strict=True
    ):
        with place:
            ask_for = columns.pick if role in ("cluster", "strata") else columns.numbers
            picked[role] = ask_for(label, role, optional=True, help=hint)
    return picked


def _settings(roles: Roles, kind: Outcome, design: str) -> Settings | None:
    """Ask for the model and its options. The result is `None` while a fixed time is awaited."""
    models = [
        name
        for name in models_for(design, kind)
        if MODELS[name].takes_strata or not roles.strata or name == FIXED_TIME
    ]
    default = default_model(design, kind, roles.has_further_terms, matched=bool(roles.strata))
    with st.container(horizontal=True, vertical_alignment="bottom"):
        model = _model(model_key(kind, design), models, default)
        at = fixed_time.ask_for_time(roles) if model == FIXED_TIME else None
        has_ties = MODELS[model].family == "cox" and not roles.between
        if has_ties:
            choose(
                "Tied times", {name: name.capitalize() for name in TIES}, **bind("ties", TIES[0])
            )
        interval_inputs(INTERVALS)
        st.selectbox(
            "Standard errors",
            list(ERROR_LABELS),
            format_func=ERROR_LABELS.__getitem__,
            help="Robust errors come from the spread in the data, and not from the model. "
            "“Automatic” uses them for weights, clusters, counts, and the models that need them.",
            width=160,
            **bind("errors", "auto"),
        )
    if model == FIXED_TIME and at is None:
        return None
    ties = chosen("ties") if has_ties else TIES[0]
    robust = ROBUST[chosen("errors")]
    return checked_settings(
        design, model, robust=robust, ties=ties, at=at, **interval_options(INTERVALS)
    )


def _model(key: str, models: list[str], default: str) -> str:
    """Ask for the model. Covariates change the default, and a model left at its default follows."""
    if chosen(key) == chosen(f"{key}.default"):
        st.session_state[f"upload.{key}"] = default
    st.session_state[f"upload.{key}.default"] = default
    model = pick("Model", key, models, default, format_func=lambda m: MODELS[m].label, width=290)
    return model or default
