"""The methods of an analysis, in sentences for a paper."""

from interaction_core.analysis.analysis import Analysis
from interaction_core.basics.formatting import format_level
from interaction_core.basics.names import opposite
from interaction_core.intervals import RESAMPLING
from interaction_core.questions.figure_data import has_levels
from interaction_core.result import HEADLINE
from interaction_lab.report.citation import citation
from interaction_lab.report.phrases import in_a_sentence
from interaction_lab.report.shares import method_at_covariates
from interaction_lab.report.units import by_method, ratio_of_ratios, ratio_word, unit_of


def methods_paragraph(analysis: Analysis) -> str:
    """How the analysis was done, as the methods section of a paper would say it."""
    names = analysis.fit.names
    a, b = (
        name if absent == opposite(name) else f"{name} (against {absent})"
        for name, absent in ((names.a, names.not_a), (names.b, names.not_b))
    )
    sentences = [
        f"We assessed interaction between two exposures, {a} and {b}, in relation to "
        f"{in_a_sentence(names.outcome)}, using {analysis.fit.description()}."
    ]
    if analysis.model.ratio:
        sentences.append(
            "The relative excess risk due to interaction (RERI), attributable proportion (AP) "
            f"and synergy index (S) were computed from {ratio_word(analysis)}s "
            f"({analysis.model.ratio}) against the group with neither exposure."
        )
        if "RERI_risk" in analysis.measures and has_levels(analysis):
            sentences.append("They were also computed from risk ratios.")
    if has_levels(analysis):
        standardised = (
            ", standardised to the sample's covariates" if analysis.fit.adjusted_for else ""
        )
        sentences.append(
            "The interaction contrast (IC) was computed from the four "
            f"{unit_of(analysis).noun}s{standardised}."
        )
    sentences.append(method_at_covariates(analysis))
    return " ".join(filter(None, [*sentences, intervals_sentence(analysis), citation()]))


def intervals_sentence(analysis: Analysis) -> str:
    """The method behind each interval, or "" if there are no intervals."""
    reported = {key: analysis[key] for key in HEADLINE} | {"the ratios": analysis["ratio_11"]}
    if analysis.model.ratio:
        reported["the ratio of ratios"] = ratio_of_ratios(analysis)
    if has_levels(analysis):
        noun = unit_of(analysis).noun
        reported[f"the {noun}s"] = analysis[f"{noun}_11"]
        reported["the differences"] = analysis["difference_a_with_b"]
    if "RERI_risk" in analysis.measures:
        reported["the values from risk ratios"] = analysis["RERI_risk"]
    if not (grouped := by_method(reported)):
        return ""
    methods = "; ".join(
        f"{method} for {', '.join(labels)}" if len(grouped) > 1 else method
        for method, labels in grouped.items()
    )
    return sentence_about_intervals(analysis, methods)


def sentence_about_intervals(analysis: Analysis, methods: str) -> str:
    """The interval `methods` as a sentence, with the level and any resampling or robust errors."""
    settings = analysis.settings
    if settings.interval in RESAMPLING:
        methods += f" ({settings.resamples:,} resamples, seed {settings.seed})"
    elif settings.robust:
        methods += ", with robust (sandwich) standard errors"
        if analysis.estimate.fit.has_small_sample_correction:
            methods += ", the CR2 correction for clusters, and Satterthwaite's t quantiles"
    return f"{format_level(settings.level)} confidence intervals and two-sided p-values: {methods}."
