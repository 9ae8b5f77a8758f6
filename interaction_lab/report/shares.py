"""Shares of an effect in sentences that stay true when quoted, whatever the sign of each share."""

from collections.abc import Sequence

from interaction_core.analysis.analysis import Analysis
from interaction_core.analysis.shares import people_held
from interaction_core.basics.formatting import format_number
from interaction_core.basics.models import CASE_CONTROL
from interaction_core.result import Estimate
from interaction_lab.report.units import texts


def is_no_proportion(share: Estimate) -> bool:
    return share.estimate is not None and not 0 <= share.estimate <= 1


def division(whole: str, sources: Sequence[str], shares: Sequence[Estimate]) -> str:
    """The sentence that divides an effect, the `whole`, among three `sources`, all in Markdown."""
    opposed = any(map(is_no_proportion, shares))
    first, second, third = (
        f"{_percent(share)} {'from' if opposed else 'is due to'} {source}"
        for share, source in zip(shares, sources, strict=True)
    )
    lead = f"Opposing parts make up {whole}:" if opposed else f"Of {whole},"
    return f"{lead} {first}, {second}, and {third}."


def removal(
    removed: str, kept: str, share: Estimate, prevalence: float | None, reference: str = ""
) -> str:
    """The sentence on what removing one exposure would do to the effect of the one that is kept.

    Both names are Markdown. What would be left of the effect is 1 - `share` times the whole. A
    continuous exposure cannot be removed, so it is set to its `reference` instead.
    """
    lead = f"Removing the exposure “{removed}”"
    if reference:
        lead = f"Setting everyone to “{reference}”"
    elif prevalence is not None:
        lead += f", at a prevalence of {format_number(100 * prevalence, 2)}%,"
    if not is_no_proportion(share):
        return f"{lead} would eliminate {_percent(share)} of the effect of “{kept}”."
    change = "enlarge" if (share.estimate or 0) < 0 else "reverse"
    return (
        f"{lead} would {change} the effect of “{kept}”: the share due to interaction is "
        f"{_percent(share)}."
    )


def method_at_covariates(analysis: Analysis) -> str:
    """The sentences of a methods paragraph on shares at chosen covariate values, if any."""
    fit, settings = analysis.fit, analysis.settings
    if settings.shares_at is None:
        return ""
    models = [
        f"the prevalence of {exposure.levels[1]} came from a logistic regression"
        if exposure.levels
        else f"{exposure.column} was taken as normal, with its mean and variance from a linear "
        "regression"
        for exposure in fit.exposures
        if len(exposure.levels) <= 2
    ]
    if not models:
        return ""
    among = " among the controls" if settings.design == CASE_CONTROL else ""
    return (
        "The share of each exposure's total effect that is due to interaction (VanderWeele and "
        f"Tchetgen Tchetgen 2014) was computed for {people_held(fit, settings)}. Given the "
        f"covariates{among}, {', and '.join(models)}. The shares' intervals allow for the "
        "uncertainty of this."
    )


def _percent(share: Estimate) -> str:
    if share.estimate is None:
        return "an unknown share"
    value, limits = texts(share, 100)
    return f"**{value}%**" + ("" if share.lower is None else f" ({limits})")
