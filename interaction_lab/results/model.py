"""The section on the model: its product term, its covariates, and the other links."""

import streamlit as st

from interaction_core.analysis.analysis import Analysis
from interaction_core.basics.formatting import format_number
from interaction_core.basics.models import MODELS
from interaction_core.basics.scales import RISK
from interaction_core.intervals import METHOD_LABELS
from interaction_core.questions.continuous import has_curved_exposure
from interaction_core.questions.covariates import covariate_effects, effects_are_ratios
from interaction_core.questions.other_links import compare_links
from interaction_lab.report.fixed_time import how_risks_were_found
from interaction_lab.report.units import RATIO_WORDS, in_brief, p_text, unit_of
from interaction_lab.results.tables import overall_sentence, show_estimates
from interaction_lab.server.jobs import remembered_with_progress
from interaction_lab.ui.text import escape, show_notes, show_table


def show_model(analysis: Analysis) -> None:
    model, level = analysis.model, analysis.settings.level
    if analysis.settings.at:
        st.markdown(f"**{model.label}.** {how_risks_were_found(analysis)}")
    elif model.fitted_as:
        st.markdown(
            f"**{model.label}.** A logistic regression predicts each person's risk four times: as "
            "if they had neither exposure, each one alone, and both. Those predictions are "
            "averaged over everyone, so the four groups are compared with the same covariates. "
            "Every measure then comes from the four average risks."
        )
    else:
        st.markdown(
            f"**{model.label}.** A link function is the scale on which a model adds effects. The "
            "product term is how far the group with both exposures lies from that sum, here on "
            f"the {model.tested_scale} scale."
        )
        if has_curved_exposure(analysis):
            st.caption(
                "A curve has several product terms. This is their combined effect between the two "
                "values compared."
            )
        show_estimates("Term", {"Product term": analysis["product"]}, level)
    if (test := analysis.result.overall_test).df > 1:  # with one, it repeats the product term's
        st.markdown(overall_sentence(test, level))
        if has_curved_exposure(analysis):
            st.caption(
                "This test asks whether there is interaction anywhere along the curve. The main "
                "result asks only about the two values compared, so its p-value differs."
            )
    _show_covariates(analysis)
    _show_links(analysis)


def _show_covariates(analysis: Analysis) -> None:
    effects = covariate_effects(analysis)
    if not effects:
        return
    model, unit, per = analysis.model.fitted, unit_of(analysis), 1
    if effects_are_ratios(analysis):
        heading = RATIO_WORDS[model.ratio or ""].capitalize()
    elif model.link is RISK:
        heading, per = f"{unit.noun.capitalize()} difference{unit.suffix}", unit.per
    else:
        heading = f"Coefficient on the {model.link.name} scale"
    st.markdown(
        "**The covariates.** Each row compares people who have the same exposures and the same "
        "other covariates. The covariates were chosen to adjust the two exposures, so their own "
        "effects may still be confounded."
    )
    show_estimates(heading, effects, analysis.settings.level, per)


def _show_links(analysis: Analysis) -> None:
    level = analysis.settings.level
    links = remembered_with_progress("links", analysis, lambda: compare_links(analysis))
    if not links:
        return
    st.markdown("**Compare links**")
    rows = [
        (
            MODELS[row.model].label,
            in_brief(row.product) if row.product else "—",
            p_text(row.product, level) if row.product else "—",
            format_number(row.test.statistic)
            if row.test and row.test.statistic is not None
            else "—",
            "—" if row.aic is None else format_number(row.aic, decimals=1),
        )
        for row in links
    ]
    header = ["Model", "Product term", "Its test", "Overall χ²", "AIC"]
    width = 5 if any(row.aic is not None for row in links) else 4
    show_table(
        header[:width], [row[:width] for row in rows], alt="The product term under each link"
    )
    methods = {METHOD_LABELS.get(row.product.method, "none") for row in links if row.product}
    st.caption(
        escape(f"Intervals and tests: {', '.join(sorted(methods))}.")
        + " The smaller the χ², the closer the data lie to no interaction on that link's scale. "
        + ("A lower AIC is a better fit." if width == 5 else "")
    )
    show_notes(
        {
            MODELS[row.model].label: row.note or (row.product.note if row.product else "")
            for row in links
        }
    )
