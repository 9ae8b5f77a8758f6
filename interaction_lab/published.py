"""The published page's state, and the form that edits it."""

import numpy as np
import streamlit as st

from interaction_core import InputError
from interaction_core.analysis import Analysis
from interaction_core.coefficient_fit import TO_CORNERS
from interaction_core.from_coefficients import (
    COMMON_REFERENCE,
    RATIOS,
    analysis_of_coefficients,
    log_of,
    published_settings,
    variances_from_limits,
)
from interaction_core.names import CORNERS, Names
from interaction_core.scales import Array
from interaction_lab.address import Address, Query
from interaction_lab.controls import (
    INTERVAL_LABELS,
    LEVEL_FIELD,
    NAME_FIELDS,
    choose,
    level_of,
    name_inputs,
    number_grid,
    number_input,
    presets,
    required,
)
from interaction_lab.examples import PUBLISHED
from interaction_lab.fields import Choice, Flag, Number, Numbers

FORMS = {"product": "Two effects and a product term", "common": "Three against one reference"}
UNITS = {"coefficient": "Coefficients", "ratio": "Ratios"}
SPREADS = {"none": "Nothing more", "limits": "95% limits", "covariance": "Covariances"}
INTERVALS = {key: INTERVAL_LABELS[key] for key in ("auto", "mover", "delta")}
UPPER_TRIANGLE = [(row, column) for row in range(3) for column in range(row, 3)]

ADDRESS = Address(
    "published",
    [
        Choice("form", "product", FORMS),
        Choice("as", "coefficient", UNITS),
        Choice("ratio", "OR", RATIOS),
        Numbers("values", [None] * 3),
        Choice("spread", "none", SPREADS),
        Numbers("lower", [None] * 3),
        Numbers("upper", [None] * 3),
        Flag("widest"),
        Numbers("covariance", [None] * 6),
        *(
            Number(name, None, percent=True)
            for name in ("baseline", "prevalence_a", "prevalence_b")
        ),
        Choice("interval", "auto", INTERVALS),
        LEVEL_FIELD,
        *NAME_FIELDS,
        Choice("reference", CORNERS[0], CORNERS),
    ],
)


def load(query: Query) -> list[str]:
    """A link with no estimates opens the first example."""
    return ADDRESS.load(
        query if "values" in query else {**next(iter(PUBLISHED.values())).query, **query}
    )


def link() -> Query:
    return {
        name: text for name, text in ADDRESS.query().items() if text.strip(",") or name == "values"
    }


def matching_example() -> str | None:
    as_published = (ADDRESS["form"], ADDRESS["as"], ADDRESS["ratio"]) == (
        "product",
        "coefficient",
        "OR",
    )
    return next(
        (
            key
            for key, paper in PUBLISHED.items()
            if as_published and paper.numbers("values") == ADDRESS["values"]
        ),
        None,
    )


def recode(corner: int) -> None:
    ADDRESS["reference"] = CORNERS[CORNERS.index(ADDRESS["reference"]) ^ corner]


def examples() -> None:
    def open_example(key: str) -> None:
        load(PUBLISHED[key].query)

    presets(
        "Example papers",
        {key: paper.title for key, paper in PUBLISHED.items()},
        matching_example(),
        open_example,
    )


def form() -> None:
    name_inputs(ADDRESS)
    choose("The paper gives", FORMS, wrap=True, **ADDRESS.bind("form"))
    with st.container(horizontal=True, gap="xsmall"):
        choose(
            "As", UNITS, help="A coefficient is the natural log of a ratio.", **ADDRESS.bind("as")
        )
        choose("Kind of ratio", dict(zip(RATIOS, RATIOS, strict=True)), **ADDRESS.bind("ratio"))
    choose("It also gives", SPREADS, **ADDRESS.bind("spread"))
    terms = _terms()
    columns = {"values": "Estimate"} | (
        {"lower": "Lower", "upper": "Upper"} if ADDRESS["spread"] == "limits" else {}
    )
    number_grid(
        "counts",
        "Term",
        terms,
        list(columns.values()),
        lambda row, column: ADDRESS.bind(list(columns)[column], row),
        step=0.01,
    )
    if ADDRESS["spread"] == "limits":
        st.checkbox("Show the widest intervals that these limits allow", **ADDRESS.bind("widest"))
    if ADDRESS["spread"] == "covariance":
        st.caption("Of the coefficients (log ratios), with their variances on the diagonal.")
        number_grid(
            "counts_covariance",
            "Covariance",
            terms,
            terms,
            lambda *cell: (
                ADDRESS.bind("covariance", UPPER_TRIANGLE.index(cell))
                if cell in UPPER_TRIANGLE
                else None
            ),
            step=0.001,
        )


def options() -> None:
    """For a horizontal container."""
    extras = {
        "baseline": ("Risk with neither (%)", "Optional. It adds IC and PRISM."),
        "prevalence_a": ("Prevalence of A (%)", "Optional, for attribution."),
        "prevalence_b": ("Prevalence of B (%)", "Optional, for attribution."),
    }
    for name, (label, hint) in extras.items():
        number_input(label, help=hint, width=170, **ADDRESS.bind(name))
    st.selectbox(
        "Interval method",
        list(INTERVALS),
        format_func=INTERVALS.__getitem__,
        width=170,
        **ADDRESS.bind("interval"),
    )
    number_input("Confidence level (%)", width=170, **ADDRESS.bind("level"))
    if ADDRESS["reference"] not in (CORNERS[0], None):
        st.button("Undo the recoding", on_click=ADDRESS.__setitem__, args=("reference", CORNERS[0]))


def analysis() -> Analysis:
    for name, label in (
        ("form", "form of the estimates"),
        ("as", "choice of ratios or coefficients"),
        ("spread", "choice of limits or covariances"),
    ):
        required(ADDRESS[name], label)
    logs = _logs("values", "The estimate")
    shares = [ADDRESS[name] for name in ("prevalence_a", "prevalence_b")]
    if shares.count(None) == 1:
        raise InputError("Give the prevalence of both exposures, or of neither.")
    prevalence = None if None in shares else [share / 100 for share in shares]
    return analysis_of_coefficients(
        published_settings(
            required(ADDRESS["interval"], "interval method"), level_of(ADDRESS), prevalence
        ),
        _names(),
        logs,
        _covariance(logs),
        required(ADDRESS["ratio"], "kind of ratio"),
        None if ADDRESS["baseline"] is None else ADDRESS["baseline"] / 100,
        rows=COMMON_REFERENCE if ADDRESS["form"] == "common" else TO_CORNERS,
        worst_case=ADDRESS["spread"] == "limits" and bool(ADDRESS["widest"]),
        reference=CORNERS.index(ADDRESS["reference"] or CORNERS[0]),
    )


def _names() -> Names:
    return Names.of(*(ADDRESS[field.name] or "" for field in NAME_FIELDS))


def _terms() -> list[str]:
    names = _names()
    return (
        list(names.groups[1:])
        if ADDRESS["form"] == "common"
        else [names.a, names.b, "Product term"]
    )


def _logs(name: str, label: str) -> list[float]:
    pairs = zip(ADDRESS[name], _terms(), strict=True)
    return [
        log_of(value, f"{label} for “{term}”", ADDRESS["as"] == "ratio") for value, term in pairs
    ]


def _covariance(logs: list[float]) -> Array | None:
    terms = _terms()
    if ADDRESS["spread"] == "covariance":
        matrix = np.zeros((3, 3))
        for (row, column), value in zip(UPPER_TRIANGLE, ADDRESS["covariance"], strict=True):
            matrix[row, column] = matrix[column, row] = required(
                value, f"covariance of “{terms[row]}” and “{terms[column]}”"
            )
        return matrix
    if ADDRESS["spread"] == "limits" and ADDRESS["widest"]:
        limits = list(
            zip(_logs("lower", "The lower limit"), _logs("upper", "The upper limit"), strict=True)
        )
        return variances_from_limits(logs, limits, [f"“{term}”" for term in terms])
    return None
