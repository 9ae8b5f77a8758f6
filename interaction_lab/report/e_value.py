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
    """A sentence if a confounder weaker than a published E-value could be enough, or else ""."""
    attainable = attainable_e_value(result, exposure)
    purposes = (
        (attainable.estimate, found.estimate, "to explain the interaction away"),
        (attainable.limit, found.limit, "to move the interval to include 0"),
    )
    enough = [
        f"{format_number(ours, decimals=2)} could be enough {purpose}"
        for ours, published, purpose in purposes
        if ours and published and round(ours, 2) < round(published, 2)
    ]
    if not enough:
        return ""
    return (
        "That is the published formula, which we believe is too reassuring here. By our own "
        f"derivation, a risk ratio of {', and '.join(enough)}. The validation page says why."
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
