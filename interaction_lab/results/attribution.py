"""How much of the effect is due to interaction: one chart and one sentence for each question."""

from dataclasses import replace

import streamlit as st

from interaction_core import InputError
from interaction_core.analysis.analysis import Analysis
from interaction_core.analysis.shares import (
    JOINT_SHARES,
    attribution,
    people_held,
    prevalence_of,
    three_parts,
)
from interaction_core.basics.formatting import format_level
from interaction_core.basics.scales import RISK, Scale
from interaction_core.entry.options import checked_prevalence
from interaction_core.fits.fit import Fit
from interaction_core.intervals import METHOD_LABELS
from interaction_core.questions.association import exposures_are_associated
from interaction_core.questions.figure_data import has_levels, parts
from interaction_core.result import Estimate, Settings
from interaction_lab.charts.forest import forest_plot
from interaction_lab.charts.stack import distinct
from interaction_lab.exports.python_code import Upload
from interaction_lab.report.shares import division, is_no_proportion, removal
from interaction_lab.report.units import ratio_word
from interaction_lab.results.covariate_values import show_how_to_report, with_covariate_values
from interaction_lab.server.jobs import remembered_with_progress, with_progress
from interaction_lab.ui.controls import choose, number_input
from interaction_lab.ui.figures import show_chart
from interaction_lab.ui.text import bold, escape, show_notes, show_problem, show_warning


def show_attribution(analysis: Analysis, upload: Upload | None = None) -> None:
    scale = _scale(analysis)
    joint, total = st.container(), st.container()
    with total:
        st.markdown("**Each exposure's total effect**")
        at_values = with_covariate_values(analysis)
    settings = at_values or _with_prevalence(analysis)
    shares = remembered_with_progress(
        "shares", (analysis, settings, scale), lambda: attribution(analysis.fit, settings, scale)
    )
    with joint:
        _show_joint_effect(analysis, [shares[key] for key in JOINT_SHARES])
    with total:
        _show_total_effects(analysis.fit, settings, [shares["pAI_a"], shares["pAI_b"]])
        if at_values:
            show_how_to_report(analysis, at_values, upload)
    _show_three_parts(analysis.fit, settings, scale)


def _show_joint_effect(analysis: Analysis, shares: list[Estimate]) -> None:
    names, split = analysis.fit.names, parts(analysis)
    whole = "reduction" if split and split.corners[3] < split.corners[0] else "excess"
    st.markdown("**The joint effect**")
    _show(
        (f"{_shortened(names.a)} alone", f"{_shortened(names.b)} alone", "Interaction"),
        shares,
        "Share of the joint effect (%)",
        division(
            f"the {whole} with both exposures",
            (f"“{bold(names.a)}” alone", f"“{bold(names.b)}” alone", "their interaction"),
            shares,
        ),
        analysis.settings,
    )


def _show_total_effects(fit: Fit, settings: Settings, shares: list[Estimate]) -> None:
    names = fit.names.a, fit.names.b
    sentences = [
        removal(
            bold(names[1 - focus]),
            bold(names[focus]),
            share,
            prevalence_of(fit, settings, 1 - focus),
            _reference_of(fit, 1 - focus),
        )
        for focus, share in enumerate(shares)
    ]
    advice = (
        "If the design fixed the group sizes, as in a trial or a cohort chosen by exposure, give "
        "the population's prevalences, which are then taken as known."
    )
    if settings.shares_at is not None:
        among = f"Among {people_held(fit, settings)}"
        sentences = [f"{escape(among)}, {text[0].lower()}{text[1:]}" for text in sentences]
        shares = [replace(s, note=s.note.removeprefix(f"{among}.").strip()) for s in shares]
        advice = "Here that comes from its regression on the covariates."
    elif any(not exposure.levels for exposure in fit.exposures):
        advice = "A continuous one is averaged over the values in the data."
    labels = tuple(map(_shortened, names))
    _show(labels, shares, "Share due to interaction (%)", " ".join(sentences), settings)
    st.caption(
        f"This depends on how common the other exposure is. {advice} It assumes that neither "
        "exposure affects the other."
    )
    if exposures_are_associated(fit):
        show_warning(
            "The two exposures are associated in these data. If a common cause explains that, "
            "adjust for it. If one exposure affects the other, part of its total effect runs "
            "through the other: say which below."
        )


def _reference_of(fit: Fit, exposure: int) -> str:
    """The reference value of a continuous exposure, in Markdown, or "" for one with levels."""
    if not fit.exposures or fit.exposures[exposure].levels:
        return ""
    return bold(fit.names.levels(0)[exposure])


def _show_three_parts(fit: Fit, settings: Settings, scale: Scale) -> None:
    orders = [(fit.names.a, fit.names.b), (fit.names.b, fit.names.a)]
    focus = st.radio(
        "Does one exposure affect the other? The data cannot say which.",
        (0, 1),
        index=None,
        format_func=distinct([" affects ".join(map(escape, pair)) for pair in orders]).__getitem__,
    )
    if focus is None:
        return
    split = with_progress(lambda: three_parts(fit, settings, focus, scale))
    if isinstance(split, str):
        st.markdown(split)
        return
    if settings.shares_at is not None:
        st.markdown(
            "These three parts are for everyone, whatever covariate values you chose above."
        )
    first, second = (f"“{bold(name)}”" for name in orders[focus])
    shares = list(split.values())
    sources = (f"its effect without {second}", "their interaction", f"its effect on {second}")
    _show(
        ("Alone", "Interaction", "Through the other"),
        shares,
        "Share of the total effect (%)",
        division(f"the total effect of {first}", sources, shares),
        settings,
    )


def _shortened(name: str, longest: int = 20) -> str:
    return name if len(name) <= longest else f"{name[: longest - 1]}…"


def _scale(analysis: Analysis) -> Scale:
    """The scale whose effects are divided up, which the user chooses if there are two.

    Risk differences and excess risk ratios give the same shares, but odds ratios give others.
    """
    ratio_scale = analysis.model.ratio_scale
    if ratio_scale is RISK or not has_levels(analysis):
        return ratio_scale
    labels = {"difference": "Risk differences", "ratio": f"{ratio_word(analysis).capitalize()}s"}
    choose("Divide up", labels, default="difference", key="attribution.scale")
    if st.session_state["attribution.scale"] == "ratio":
        return ratio_scale
    st.caption(f"The results CSV and the Python code divide up {ratio_word(analysis)}s instead.")
    return RISK


def _with_prevalence(analysis: Analysis) -> Settings:
    """Draw the boxes for the population's prevalences, and return settings that use them."""
    fit = analysis.fit
    two_levels = fit.exposures and all(len(exposure.levels) == 2 for exposure in fit.exposures)
    if fit.people_by_corner() is None and not two_levels:
        return analysis.settings
    names = analysis.fit.names.a, analysis.fit.names.b
    keys = [f"attribution.{i}.{name}" for i, name in enumerate(names)]  # a new study starts blank
    with st.container(horizontal=True):
        for key, name in zip(keys, names, strict=True):
            number_input(
                f"Prevalence of {escape(name)} (%)",
                placeholder="As in the data",
                key=key,
                width=260,
            )
    given = [st.session_state[key] for key in keys]
    try:
        if None not in given:
            return replace(
                analysis.settings, prevalence=checked_prevalence([share / 100 for share in given])
            )
        if given != [None, None]:
            raise InputError("Give both prevalences, or neither.")
    except InputError as error:
        show_problem(f"{error} Those of the data are used above.")
    return analysis.settings


def _show(
    labels: tuple[str, ...], shares: list[Estimate], title: str, sentence: str, settings: Settings
) -> None:
    labelled = dict(zip(distinct(labels), shares, strict=True))
    if any(share.estimate is not None for share in shares):
        show_chart(forest_plot(labelled, title, null=0, per=100))
        st.markdown(sentence)
    if any(map(is_no_proportion, shares)):
        st.markdown(
            "A share below 0 or above 100% means that the parts pull in opposite directions: an "
            "exposure is preventive, or the effects are less than additive. It is then no "
            "proportion."
        )
    if methods := {METHOD_LABELS[share.method] for share in shares if share.lower is not None}:
        st.caption(
            f"In brackets, {format_level(settings.level)} intervals: {', '.join(sorted(methods))}."
        )
    show_notes({label: share.note for label, share in labelled.items()})
