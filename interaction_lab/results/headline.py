"""The top of the results: the answer, any warnings, and the four main measures."""

from collections.abc import Callable

import streamlit as st

from interaction_core.analysis.analysis import Analysis
from interaction_core.analysis.cautions import lowest_corner
from interaction_core.basics.names import CORNERS
from interaction_core.intervals import RESAMPLING
from interaction_core.questions.mechanism import prism_is_averaged
from interaction_core.result import Estimate
from interaction_lab.charts.stack import distinct
from interaction_lab.report.answer import answer, caveat, quotation
from interaction_lab.report.benefit import meaning_of_nnt
from interaction_lab.report.units import (
    by_method,
    in_brief,
    key_to_quote,
    ratio_word,
    side_of_null,
    unit_of,
)
from interaction_lab.results.cards import card_estimates, show_cards
from interaction_lab.results.sharing import files_of, show_sharing
from interaction_lab.ui.copy_button import ANSWER
from interaction_lab.ui.text import bold, escape, show_notes, show_table, show_warning

NOTED = ("IC", "RERI", "AP", "PRISM")
"""The measures whose notes are shown even without a card, since a note says why there is none."""
WHY_PRISM_DIFFERS = (
    "IC and PRISM reach different verdicts because they ask different questions. IC asks whether "
    "risks add. PRISM asks whether mechanisms are separate, which gives a somewhat different risk "
    "with both, as nobody can be a case twice."
)


def show_headline(analysis: Analysis) -> None:
    """Show the answer, the buttons that share it, the main measures and the warnings."""
    with st.container(key=ANSWER):
        show_sentences(analysis)
    show_sharing(quotation(analysis), lambda: files_of(analysis))
    show_measures(analysis)


def show_sentences(analysis: Analysis) -> None:
    st.markdown(answer(analysis, bold))


def show_measures(analysis: Analysis) -> None:
    """Show a card for each main measure, with its notes, and the warnings."""
    cards = card_estimates(analysis)
    show_cards(analysis, cards)
    st.caption(escape(f"{meaning_of_nnt(analysis)} {_methods(analysis, cards)} {caveat(analysis)}"))
    noted = {key: analysis[key_to_quote(analysis, key)] for key in NOTED} | cards
    show_notes({key: estimate.note for key, estimate in noted.items()})
    sides = {side_of_null(analysis["IC"]), side_of_null(analysis["PRISM"], 1)}
    tests_mechanism = not (prism_is_averaged(analysis) or analysis.fit.has_competing_events)
    if None not in sides and len(sides) > 1 and tests_mechanism:
        st.caption(WHY_PRISM_DIFFERS)
    for warning in analysis.all_warnings:
        show_warning(warning)
    if standardised := analysis.standardised_beside:
        _show_beside(analysis, standardised)


def offer_recoding(analysis: Analysis, recode: Callable[[int], None]) -> None:
    """Offer to recode the exposures, if one of them is preventive.

    `recode` is called if the user accepts. It must reverse the exposures so that the corner that it
    is given becomes the reference.
    """
    if lowest := lowest_corner(analysis.fit):
        level_a, level_b = map(bold, analysis.fit.names.levels(lowest))
        label = f"Recode: make the group with {level_a} and {level_b} the reference"
        st.button(label, key="recode", on_click=recode, args=(lowest,), wrap=True)


def _show_beside(analysis: Analysis, standardised: Analysis) -> None:
    """Show the estimates of a fit on a boundary beside those of the standardised model."""
    unit = unit_of(standardised)
    rows = {
        f"{group}, {unit.title.lower()}": (f"risk_{corner}", unit.per)
        for group, corner in zip(distinct(analysis.fit.names.groups), CORNERS, strict=True)
    }
    rows |= {f"IC{unit.suffix}": ("IC", unit.per), "RERI": ("RERI", 1), "AP": ("AP", 1)}

    def cell(source: Analysis, key: str, per: int) -> str:
        return in_brief(source[f"{key}_risk" if f"{key}_risk" in source.measures else key], per)

    show_table(
        ("Estimate", analysis.model.label, standardised.model.label),
        [(label, cell(analysis, *row), cell(standardised, *row)) for label, row in rows.items()],
        alt="This model's estimates beside the standardised ones",
    )


def _methods(analysis: Analysis, cards: dict[str, Estimate]) -> str:
    """Which method gave each interval."""
    methods = by_method(cards)
    settings = analysis.settings
    listed = [
        f"{method} ({', '.join(keys)})" if len(methods) > 1 else method
        for method, keys in methods.items()
    ]
    if listed and settings.interval in RESAMPLING:
        listed.append(f"{settings.resamples:,} resamples, seed {settings.seed}")
    if listed and settings.robust and settings.interval not in RESAMPLING:
        listed.append("with robust errors")
    intervals = f"Intervals: {', '.join(listed)}. " if listed else ""
    word = "risk ratio" if key_to_quote(analysis, "RERI") != "RERI" else ratio_word(analysis)
    ratios = f"RERI and AP use {word}s." if analysis.model.ratio else ""
    return intervals + ratios
