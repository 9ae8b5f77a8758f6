"""The answer in plain words.

These functions take `name`, a function that marks up each of the user's names. A page passes one
that escapes the name and makes it bold, and an export passes none.
"""

from interaction_core.analysis.analysis import Analysis
from interaction_core.basics.formatting import format_level, format_number
from interaction_core.questions.figure_data import has_levels, parts
from interaction_lab.report.benefit import benefits
from interaction_lab.report.phrases import Markup as Markup
from interaction_lab.report.phrases import both_exposures, denominator, in_a_sentence
from interaction_lab.report.units import ratio_word, side_of_null, texts, unit_of


def answer(analysis: Analysis, name: Markup = str) -> str:
    """The words to quote. If an exposure lowers the risk, a paragraph on its effects leads."""
    return "\n\n".join(filter(None, [benefits(analysis, name), _departure(analysis, name)]))


def quotation(analysis: Analysis) -> str:
    """The answer as plain text, with what it is adjusted for, to stand apart from the page."""
    adjusted = ", ".join(analysis.fit.adjusted_for)
    return answer(analysis) + (f" These estimates are adjusted for {adjusted}." if adjusted else "")


def _departure(analysis: Analysis, name: Markup) -> str:
    """The size of the departure from additivity, and how sure it is."""
    fit, key = analysis.fit, "IC" if has_levels(analysis) else "RERI"
    if fit.variances_are_bounds and side_of_null(analysis[key]) == 0:
        estimate = (_on_differences if key == "IC" else _on_ratios)(analysis, name)
        return f"{estimate} This widest possible interval holds 0, but the study's own may not."
    if has_levels(analysis):
        return f"{_on_differences(analysis, name)} {_verdict(analysis, 'IC', '')}"
    verdict = _verdict(analysis, "RERI", f" on the {ratio_word(analysis)} scale")
    return f"{_on_ratios(analysis, name)} {verdict}"


def caveat(analysis: Analysis) -> str:
    """What the answer is adjusted for, and what a causal reading needs."""
    adjusted = ", ".join(analysis.fit.adjusted_for)
    lead = f"Adjusted for {adjusted}. " if adjusted else ""
    return (
        f"{lead}A causal reading assumes no {'other ' if adjusted else ''}confounding of either "
        "exposure."
    )


def _on_differences(analysis: Analysis, name: Markup) -> str:
    """The sentence that gives IC, for a study that has risks, rates or means."""
    names, unit, ic = analysis.fit.names, unit_of(analysis), analysis["IC"]
    up, down = "higher", "lower"
    value, limits = texts(ic, unit.per)

    def directed(number: str) -> str:
        return (
            number if number == "0" else f"{number.lstrip('−')} {down if number[0] == '−' else up}"
        )

    interval = ""
    if ic.lower is not None:
        lower, upper = map(directed, limits.split(" to "))
        if lower.split()[-1] == upper.split()[-1]:  # "5 to 9 lower", not "9 lower to 5 lower"
            lower, upper = (lower, upper) if lower.endswith(up) else (upper, lower)
            lower = lower.split()[0]
        interval = f" ({format_level(analysis.settings.level)} CI {lower} to {upper})"
    size = "the same as"
    if ic.estimate is not None and value != "0":
        amount, direction = directed(value).split()
        size = f"about {name(amount)}{denominator(analysis)} {name(direction)} than"
    elif interval:
        interval = f"{interval[:-1]}{denominator(analysis)})"
    if ic.estimate is None:
        return f"IC, the excess with {both_exposures(analysis, name)}, has no estimate{interval}."
    return (
        f"With {both_exposures(analysis, name)}, the {unit.noun} of "
        f"{in_a_sentence(names.outcome, name)} was {size} if the two separate effects simply "
        f"added{interval}."
    )


def _on_ratios(analysis: Analysis, name: Markup) -> str:
    """The sentence that gives RERI, for a study that has only ratios."""
    names, reri, split = analysis.fit.names, analysis["RERI"], parts(analysis)
    both = both_exposures(analysis, name)
    value, limits = texts(reri)
    interval = (
        "" if reri.lower is None else f" ({format_level(analysis.settings.level)} CI {limits})"
    )
    if split is None or reri.estimate is None:
        return (
            f"A ratio is infinite or undefined, so RERI, the excess with {both}, has no "
            f"estimate{interval}."
        )
    a, b, joint = map(format_number, split.corners[1:])
    return (
        f"With {both}, the {ratio_word(analysis)} for {in_a_sentence(names.outcome, name)} was "
        f"{joint}. If the two separate effects simply added, it would be about "
        f"{format_number(split.additive)}: the ratios for each alone, {a} and {b}, minus 1 so that "
        f"the baseline is counted only once. The difference, RERI, is {name(value)}{interval}."
    )


def _verdict(analysis: Analysis, key: str, where: str) -> str:
    """What the interval of the measure `key` says about additivity. `where` names its scale."""
    side, split, unit = side_of_null(analysis[key]), parts(analysis), unit_of(analysis)
    if side is None:
        verdict = "With no interval, this does not show whether the departure could be chance."
    elif side == 0:
        verdict = (
            f"These data are compatible with additivity{where}, and with any departure in that "
            "range."
        )
    elif split is None or min(split.a, split.b) >= 0:
        verdict = f"The joint effect is {'more' if side > 0 else 'less'} than additive{where}."
    elif max(split.a, split.b) < 0 and split.corners[3] >= split.corners[0]:
        verdict = (
            f"The {unit.noun} is lower with each exposure alone, but not with both. With both, it "
            "is higher than if the effects added."
        )
    elif max(split.a, split.b) < 0:  # "more than additive" would be read as a greater benefit
        verdict = (
            f"The {unit.noun} is lower with each exposure alone, and the joint reduction is "
            f"{'less' if side > 0 else 'more'} than the sum of the two."
        )
    else:
        verdict = (
            f"The {unit.noun} is lower with one of the exposures alone. With both, it is "
            f"{'higher' if side > 0 else 'lower'} than if the effects added."
        )
    if split is not None and unit.rules_out(split.additive):
        verdict += f" Adding the two effects would give an impossible {unit.noun}."
    return verdict
