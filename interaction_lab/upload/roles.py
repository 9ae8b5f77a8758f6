"""The form that gives each column its role, and chooses the model."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

import streamlit as st

from interaction_core import Exposure, InputError
from interaction_core.from_rows import settings_for
from interaction_core.models import BINARY, CASE_CONTROL, COHORT, MEASUREMENT, Outcome, models_for
from interaction_core.result import Settings
from interaction_core.rows.prepare import Choice, Roles
from interaction_core.settings import checked_settings
from interaction_lab.address import Address
from interaction_lab.controls import (
    DESIGN_LABELS,
    MODEL_LABELS,
    choose,
    interval_fields,
    interval_inputs,
    interval_options,
)
from interaction_lab.text import show_problem
from interaction_lab.upload.columns import Columns, bind, chosen

KINDS = {"binary": BINARY, "measurement": MEASUREMENT}
KIND_LABELS = {"binary": "Yes/no", "measurement": "A measurement"}
INTERVALS = Address("upload.intervals", interval_fields(resamples=2_000))
"""Held like a page's address, but never published: nothing about an upload goes into a link."""


@dataclass(frozen=True)
class Request:
    roles: Roles
    kind: Outcome
    settings: Settings


def ask(columns: Columns) -> Request | None:
    """Draw the form. `None` until it is complete, and says what is wrong where it is."""
    if INTERVALS.key("interval") not in st.session_state:
        INTERVALS.load({})
    choose("The outcome is", KIND_LABELS, **bind("kind", "binary"))
    kind = KINDS[chosen("kind")]
    outcome: Choice = None
    a = b = None
    first, second, third = st.columns(3, border=True)
    with first, _reported(columns):
        outcome = _outcome(columns, kind)
    with second, _reported(columns):
        a = columns.comparison("Exposure A", "a")
    with third, _reported(columns):
        b = columns.comparison("Exposure B", "b")
    if kind is BINARY:
        choose("Study design", DESIGN_LABELS, **bind("design", COHORT))
    design = chosen("design") if kind is BINARY else COHORT
    with (
        st.expander(
            "Confounders, weights, model and intervals", key="fold.options", on_change="rerun"
        ),
        _reported(columns),
    ):
        count, weights, cluster, strata = _sampling(columns, kind)
        covariates = _covariates(columns)
        roles = Roles(outcome, a, b, covariates, count, weights, cluster, strata)
        settings = _settings(roles, kind, CASE_CONTROL if strata and kind is BINARY else design)
        if not columns.unanswered:
            return Request(roles, kind, settings_for(roles, settings, None))
    return None


def model_key(kind: Outcome, design: str) -> str:
    """Each kind of study keeps its own choice of model."""
    return f"model.{kind.name}.{design}"


@contextmanager
def _reported(columns: Columns) -> Iterator[None]:
    """A problem with one control is shown beside it, and leaves the others standing."""
    try:
        yield
    except InputError as error:
        show_problem(error)
        columns.unanswered = True


def _outcome(columns: Columns, kind: Outcome) -> Choice:
    if kind is BINARY:
        return columns.comparison("Outcome", "outcome", is_outcome=True)
    if name := columns.pick("Outcome", "outcome"):
        columns.settle_doubts(name)
    return name


def _covariates(columns: Columns) -> tuple[Exposure, ...]:
    names = st.multiselect(
        "Adjust for", columns.names, placeholder="No covariates", **bind("covariates", [])
    )
    numeric = [
        name for name in names if columns.settle_doubts(name) and columns.summary(name).quartiles
    ]
    as_categories = [
        *columns.categorical,
        *(
            st.multiselect(
                "Of those, numbers that are only codes for categories",
                numeric,
                placeholder="None",
                **bind("codes", []),
            )
            if numeric
            else ()
        ),
    ]
    return tuple(Exposure(name, categorical=name in as_categories) for name in names)


def _sampling(columns: Columns, kind: Outcome) -> list[str | None]:
    questions = {
        "count": ("People in each row", "For grouped data, where a row stands for several people."),
        "weights": ("Sampling weight", "Errors become robust."),
        "cluster": ("Cluster", "Such as a clinic or a family. Errors become robust."),
    }
    if kind is BINARY:
        questions["strata"] = ("Matched set", "For conditional logistic regression.")
    picked: dict[str, str | None] = dict.fromkeys(("count", "weights", "cluster", "strata"))
    for place, (role, (label, hint)) in zip(
        st.columns(len(questions)), questions.items(), strict=True
    ):
        with place:
            picked[role] = columns.pick(label, role, optional=True, help=hint)
    return list(picked.values())


def _settings(roles: Roles, kind: Outcome, design: str) -> Settings:
    models = ["logistic"] if roles.strata and kind is BINARY else models_for(design, kind)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        model = st.selectbox(
            "Model",
            models,
            format_func=MODEL_LABELS.__getitem__,
            width=290,
            **bind(model_key(kind, design), models[0]),
        )
        interval_inputs(INTERVALS)
        robust = st.checkbox("Robust errors for any model", **bind("robust", False))
    return checked_settings(design, model, robust=robust or None, **interval_options(INTERVALS))
