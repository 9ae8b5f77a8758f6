"""The interaction of three exposures in words: the answer, and the methods for a paper."""

from interaction_core.analysis.three import ThreeAnalysis
from interaction_core.basics.formatting import format_level
from interaction_core.basics.names import is_negated, opposite
from interaction_core.basics.three import BY_LEVEL, GROUPS, ThreeNames
from interaction_core.result import Estimate
from interaction_lab.report.citation import citation
from interaction_lab.report.methods import sentence_about_intervals
from interaction_lab.report.phrases import Markup, amount, in_a_sentence, interval_of_change
from interaction_lab.report.units import Unit, by_method, fitting_per, side_of_null, texts


def unit_of(analysis: ThreeAnalysis) -> Unit:
    """The unit of the eight groups' values, and so of the three estimates in the answer."""
    if not analysis.has_risks:
        return Unit("odds ratio")
    highest = max(analysis.result[f"risk_{group}"].estimate or 0.0 for group in GROUPS)
    return Unit("risk", fitting_per(min(highest, 1.0)))


def main_estimates(analysis: ThreeAnalysis) -> list[Estimate]:
    """The interaction of A and B without C, the same with C, and the second minus the first."""
    measure = "IC" if analysis.has_risks else "RERI"
    keys = (*(f"{measure}_{level}" for level in BY_LEVEL), f"{measure}3")
    return [analysis.result[key] for key in keys]


def difference_text(analysis: ThreeAnalysis, estimate: Estimate) -> tuple[str, str]:
    """One of the main estimates and its interval as text, rounded as the answer rounds it."""
    per = unit_of(analysis).per
    if not analysis.has_risks or estimate.estimate is None:
        return texts(estimate, per)
    limits = [amount(x * per) for x in (estimate.lower, estimate.upper) if x is not None]
    return amount(estimate.estimate * per), " to ".join(limits) or "no interval"


def levels_in_words(names: ThreeNames, name: Markup = str) -> tuple[str, str]:
    """The two levels of C, to follow "people": "without diabetes" and "with diabetes"."""
    present = in_a_sentence(names.c, name)
    if names.not_c == opposite(names.c) and not is_negated(names.c):
        return f"without {present}", f"with {present}"
    return f"with {in_a_sentence(names.not_c, name)}", f"with {present}"


def answer(analysis: ThreeAnalysis, name: Markup = str) -> str:
    """The sentence to quote, followed by what its last interval says."""
    names, difference = analysis.names, main_estimates(analysis)[2]
    sentence = (_on_risks if analysis.has_risks else _on_odds)(analysis, name)
    if adjusted := ", ".join(analysis.result.adjusted_for):
        sentence += f", after adjustment for {name(adjusted)}"
    side = side_of_null(difference)
    if side is None:
        verdict = "With no interval, this does not show whether the difference could be chance."
    elif side == 0:
        verdict = (
            "These data are compatible with the same interaction at both levels, and with any "
            "difference in that range."
        )
    else:
        verdict = (
            "This is evidence of a three-way interaction on the additive scale: how the first two "
            f"combine depends on {in_a_sentence(names.c, name)}."
        )
    return f"{sentence}. {verdict}"


def _on_risks(analysis: ThreeAnalysis, name: Markup) -> str:
    names, level, unit = analysis.names, analysis.result.settings.level, unit_of(analysis)
    without, with_c, difference = main_estimates(analysis)
    if without.estimate is None or with_c.estimate is None:
        return "The model gives no possible risk for some group, so there is no estimate"

    def change(value: float, people: str = "") -> str:
        direction = "lower" if value < 0 else "higher"
        return f"{name(amount(abs(value) * unit.per))}{people} {name(direction)}"

    first, second = (
        f" ({words})" if (words := interval_of_change(row, unit.per, level)) else ""
        for row in (without, with_c)
    )
    value, limits = difference_text(analysis, difference)
    interval = "" if difference.lower is None else f" ({format_level(level)} CI {limits})"
    among, among_the_rest = levels_in_words(names, name)
    return (
        f"Among people {among}, the risk of {in_a_sentence(names.outcome, name)} with both "
        f"{in_a_sentence(names.a, name)} and {in_a_sentence(names.b, name)} was "
        f"{change(without.estimate, f'{unit.suffix} people')} than if their two effects simply "
        f"added{first}; among those {among_the_rest}, it was {change(with_c.estimate)}{second}, a "
        f"difference of {name(value)}{unit.suffix}{interval}"
    )


def _on_odds(analysis: ThreeAnalysis, name: Markup) -> str:
    names, level = analysis.names, format_level(analysis.result.settings.level)

    def words(row: Estimate) -> str:
        value, limits = texts(row)
        interval = "" if row.lower is None else f" ({level} CI {limits})"
        return ("not estimable" if row.estimate is None else name(value)) + interval

    without, with_c, difference = map(words, main_estimates(analysis))
    among, among_the_rest = levels_in_words(names, name)
    return (
        f"Against people with none of the three exposures, the excess odds ratio for "
        f"{in_a_sentence(names.outcome, name)} with both {in_a_sentence(names.a, name)} and "
        f"{in_a_sentence(names.b, name)}, beyond the sum of their two effects (RERI), was "
        f"{without} among people {among}, and {with_c} among those {among_the_rest}; "
        f"the difference was {difference}"
    )


def caveat(analysis: ThreeAnalysis) -> str:
    """What a causal reading needs."""
    other = "other " if analysis.result.adjusted_for else ""
    rare = (
        "" if analysis.has_risks else " Odds ratios stand for risk ratios if the outcome is rare."
    )
    return f"A causal reading assumes no {other}confounding of any of the three exposures.{rare}"


def methods_paragraph(analysis: ThreeAnalysis) -> str:
    """How the analysis was done, as the methods section of a paper would say it."""
    names, result = analysis.names, analysis.result
    ratios = "odds" if result.ratio == "OR" else "risk"
    sentences = [
        f"We assessed interaction among three exposures, {names.a}, {names.b} and {names.c}, in "
        f"relation to {in_a_sentence(names.outcome)}, using {analysis.base.fit.description()}.",
        "The model had a term for each of the eight combinations of exposures.",
    ]
    if analysis.has_risks:
        standardised = ", standardised to the sample's covariates" if result.adjusted_for else ""
        sentences.append(
            "The interaction contrast (IC) of the first two exposures was computed at each level "
            f"of the third from the risks{standardised}, and three-way interaction as their "
            "difference (IC3)."
        )
    sentences.append(
        f"The relative excess risks due to interaction (RERI) were computed from {ratios} ratios "
        "against the group with none of the three exposures."
    )
    return " ".join(filter(None, [*sentences, intervals_sentence(analysis), citation()]))


def intervals_sentence(analysis: ThreeAnalysis) -> str:
    """The methods behind the intervals, or "" if there are no intervals."""
    result = analysis.result
    reported = {key: result[key] for key in ("IC3", "RERI3", "RERI_total", "PRISM3")}
    if analysis.prism_is_averaged:  # it is then not reported
        del reported["PRISM3"]
    if not (grouped := by_method({key.replace("_", " "): row for key, row in reported.items()})):
        return ""
    methods = "; ".join(f"{method} for {', '.join(keys)}" for method, keys in grouped.items())
    return sentence_about_intervals(analysis.base, methods)
