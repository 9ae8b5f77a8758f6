"""How much of the effect is due to interaction: one chart and one sentence for each question."""

from collections.abc import Mapping
from dataclasses import replace

import streamlit as st

from interaction_core import InputError
from interaction_core.analysis import Analysis
from interaction_core.association import exposures_are_associated
from interaction_core.attribution import attribution, three_parts
from interaction_core.formatting import format_level
from interaction_core.result import Estimate, Settings
from interaction_core.scales import RISK, Scale
from interaction_core.settings import checked_prevalence
from interaction_core.views import has_levels
from interaction_lab.charts.forest import forest_plot
from interaction_lab.charts.stack import distinct, shortened
from interaction_lab.controls import METHOD_LABELS, choose, number_input
from interaction_lab.results.units import ratio_word, texts
from interaction_lab.text import bold, escape, show_notes, show_problem, show_warning
from interaction_lab.work import with_progress


def show_attribution(analysis: Analysis) -> None:
    fit, names, scale = analysis.fit, analysis.fit.names, _scale(analysis)
    a, b = bold(names.a), bold(names.b)
    joint, total = st.container(), st.container()
    settings = _with_prevalence(analysis)
    shares = with_progress(lambda: attribution(fit, settings, scale))
    with joint:
        st.markdown("**The joint effect**")
        parts = [shares[key] for key in ("share_a", "share_b", "share_interaction")]
        sentence = (
            "Of the excess with both exposures, {} is due to {a} alone, {} to {b} alone, and {} "
            "to their interaction."
        )
        _show(
            parts,
            (f"{shortened(names.a)} alone", f"{shortened(names.b)} alone", "Interaction"),
            "Share of the joint effect (%)",
            sentence,
            settings,
            {"a": a, "b": b},
        )
    with total:
        st.markdown("**Each exposure's total effect**")
        sentence = (
            "Removing {b} would eliminate {} of the effect of {a}. Removing {a} would eliminate "
            "{} of the effect of {b}."
        )
        _show(
            [shares["pAI_a"], shares["pAI_b"]],
            (shortened(names.a), shortened(names.b)),
            "Share due to interaction (%)",
            sentence,
            settings,
            {"a": a, "b": b},
        )
        st.caption(
            "This depends on how common the other exposure is, which is taken as known. It "
            "assumes that neither exposure affects the other."
        )
        if exposures_are_associated(fit):
            show_warning(
                "The two exposures are associated in these data. If a common cause explains that, "
                "adjust for it. If one exposure affects the other, part of its total effect runs "
                "through the other: say which below."
            )
    orders = [
        f"{escape(names.a)} affects {escape(names.b)}",
        f"{escape(names.b)} affects {escape(names.a)}",
    ]
    focus = st.radio(
        "Does one exposure affect the other? The data cannot say which.",
        (0, 1),
        index=None,
        format_func=distinct(orders).__getitem__,
    )
    if focus is None:
        return
    split = with_progress(lambda: three_parts(fit, settings, focus, scale))
    if isinstance(split, str):
        st.markdown(split)
        return
    sentence = (
        "Of the total effect of {a}, {} would occur without {b}, {} is due to their interaction, "
        "and {} to its changing {b}."
    )
    _show(
        list(split.values()),
        ("Alone", "Interaction", "Through the other"),
        "Share of the total effect (%)",
        sentence,
        settings,
        {"a": b, "b": a} if focus else {"a": a, "b": b},
    )


def _scale(analysis: Analysis) -> Scale:
    """Shares of risk differences and of excess risk ratios are the same. Other ratios differ."""
    ratio_scale = analysis.model.ratio_scale
    if ratio_scale is RISK or not has_levels(analysis):
        return ratio_scale
    labels = {"difference": "Risk differences", "ratio": f"{ratio_word(analysis).capitalize()}s"}
    choose("Divide up", labels, default="difference", key="attribution.scale")
    return RISK if st.session_state["attribution.scale"] == "difference" else ratio_scale


def _with_prevalence(analysis: Analysis) -> Settings:
    if analysis.fit.people_by_corner() is None:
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
    shares: list[Estimate],
    labels: tuple[str, ...],
    title: str,
    sentence: str,
    settings: Settings,
    names: Mapping[str, str],
) -> None:
    labelled = dict(zip(distinct(labels), shares, strict=True))
    if any(share.estimate is not None for share in shares):
        forest_plot(labelled, title, null=0, per=100).show()
        st.markdown(sentence.format(*map(_percent, shares), **names))
    if any(share.estimate is not None and not 0 <= share.estimate <= 1 for share in shares):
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


def _percent(share: Estimate) -> str:
    if share.estimate is None:
        return "an unknown share"
    value, limits = texts(share, 100)
    return f"**{value}%**" + ("" if share.lower is None else f" ({limits})")
