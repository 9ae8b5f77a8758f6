"""The order of the results view. A page may put its own controls between the two parts."""

from collections.abc import Callable
from functools import partial

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from interaction_core import InputError
from interaction_core.analysis.analysis import Analysis
from interaction_core.questions.continuous import has_continuous_exposure
from interaction_lab.exports.python_code import Upload
from interaction_lab.results.attribution import show_attribution
from interaction_lab.results.continuous import show_continuous, show_interaction_curves
from interaction_lab.results.e_value import show_e_value
from interaction_lab.results.figures import show_figures, show_figures_heading
from interaction_lab.results.headline import offer_recoding, show_headline
from interaction_lab.results.mechanism import show_mechanism
from interaction_lab.results.methods import show_methods
from interaction_lab.results.model import show_model
from interaction_lab.results.paper import show_code, show_report
from interaction_lab.results.tables import show_levels, show_other_measures
from interaction_lab.results.working import show_working
from interaction_lab.server.jobs import with_progress
from interaction_lab.ui.controls import folded
from interaction_lab.ui.text import show_problem

FOLDS = {
    "report": "What do I put in a paper?",
    "effects": "How large is each effect, and how much is due to interaction?",
    "mechanism": "Is there evidence of a mechanism, or could it be confounding?",
    "calculation": "How was it calculated, and does the method matter?",
}
"""The question that each folded section answers."""
Parts = dict[str, Callable[[Analysis], None]]
"""The functions that draw the parts of a folded section, each under its heading."""


def show_form_results(
    place: DeltaGenerator,
    problems: list[str],
    analyse: Callable[[], Analysis],
    recode: Callable[[int], None],
    origin: str,
) -> None:
    """Run the analysis of a form, and show its answer in `place` and the evidence below.

    If the link has `problems`, or the input is bad, `place` shows what is wrong instead.
    """
    try:
        analysis = None if problems else analyse()
    except InputError as error:
        analysis, problems = None, [str(error)]
    with place:
        for problem in problems:
            show_problem(problem)
        if analysis is None:
            return
        show_answer(analysis, recode)
        if origin:
            st.caption(origin)
    show_evidence(analysis)


def show_answer(analysis: Analysis, recode: Callable[[int], None] | None = None) -> None:
    with_progress(lambda: analysis.result)
    show_headline(analysis)
    if recode:
        offer_recoding(analysis, recode)


def show_evidence(analysis: Analysis, upload: Upload | None = None) -> None:
    """Show the figures, and the folded sections under them.

    `upload` says how a file was read and used, for the code that reproduces its analysis.
    """
    if analysis.result.by_level:
        show_levels(analysis)
    show_interaction_curves(analysis)
    show_figures_heading()
    show_figures(analysis)
    show_folds(analysis, upload)


def show_folds(analysis: Analysis, upload: Upload | None = None) -> None:
    """Draw the folded sections. Within each, the parts that can be slow come last."""
    effects: Parts = {"Each group and each effect": show_other_measures}
    if has_continuous_exposure(analysis):
        effects["Across the range of a continuous exposure"] = show_continuous
    effects["The share due to interaction"] = partial(show_attribution, upload=upload)
    contents: dict[str, Parts] = {
        "report": {"": show_report, "Code to reproduce it": partial(show_code, upload=upload)},
        "effects": effects,
        "mechanism": {
            "Could a confounder explain it away?": partial(show_e_value, upload=upload),
            "Tests for a mechanism": show_mechanism,
        },
        "calculation": {
            "The working": show_working,
            "The model, and other links": show_model,
            "Other interval methods": show_methods,
        },
    }
    for key, question in FOLDS.items():
        folded(question, key, partial(_show_parts, analysis, contents[key]))


def _show_parts(analysis: Analysis, parts: Parts) -> None:
    for heading, show in parts.items():
        if heading:
            st.markdown(f"#### {heading}", anchors=False)
        show(analysis)
