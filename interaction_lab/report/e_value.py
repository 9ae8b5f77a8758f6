"""The E-value in words: the sentence to quote, and the line for a paper's methods."""

from interaction_core.basics.formatting import format_level, format_number
from interaction_core.questions.e_value import EValue, attainable_e_value
from interaction_core.result import Result
from interaction_lab.report.phrases import Markup, in_a_sentence


def e_value_sentence(result: Result, found: EValue, exposure: str, name: Markup = str) -> str:
    """How strong a confounder of the exposure "a" or "b" would have to be."""
    if found.estimate == 1:
        return "IC is 0, so there is no interaction to explain away, and the E-value is 1."
    names, level = result.names, format_level(result.settings.level)
    confounded = in_a_sentence(names.a if exposure == "a" else names.b, name)
    beyond = ", beyond the covariates already adjusted for" if result.adjusted_for else ""
    sentence = (
        "To explain this interaction away, an unmeasured confounder would need a risk ratio of "
        f"about {name(format_number(found.estimate, decimals=2))} (the E-value) with both "
        f"{confounded} and {in_a_sentence(names.outcome, name)}{beyond}"
    )
    if found.limit is None:
        return f"{sentence}; IC has no interval, so this does not allow for chance."
    if found.limit == 1:
        return (
            f"{sentence}; but IC's {level} confidence interval already holds 0, so chance alone "
            "could explain it."
        )
    return (
        f"{sentence}; with {name(format_number(found.limit, decimals=2))}, it could move IC's "
        f"{level} confidence interval to include 0."
    )


def e_value_doubt(result: Result, found: EValue, exposure: str) -> str:
    """A sentence if a confounder weaker than the published E-value could be enough, or else ""."""
    attainable = attainable_e_value(result, exposure)
    if round(attainable, 2) >= round(found.estimate, 2):
        return ""
    return (
        "That is the published formula. We believe that it swaps two weights, and that a risk "
        f"ratio of {format_number(attainable, decimals=2)} could already be enough here. The "
        "validation page says why."
    )


def e_value_methods(result: Result, exposure: str) -> str:
    names = result.names
    confounded, other = (names.a, names.b) if exposure == "a" else (names.b, names.a)
    risks = "standardised risks" if result.adjusted_for else "risks"
    return (
        f"From the four {risks}, we computed the E-value of the interaction contrast (IC) and of "
        f"its confidence limit nearer 0, for unmeasured confounding of {in_a_sentence(confounded)} "
        f"that could act in opposite directions with and without {in_a_sentence(other)}."
    )
