"""How risks by a fixed time are estimated, for a reader who is not a statistician."""

from interaction_core.analysis.analysis import Analysis


def how_risks_were_found(analysis: Analysis) -> str:
    fit = analysis.fit
    method = (
        "That gives each group's Kaplan-Meier risk, or with competing events, Aalen-Johansen's."
    )
    if fit.adjusted_for or not all(exposure.levels for exposure in fit.exposures):
        method = (
            "A logistic regression with those weights predicts each person's risk four times: as "
            "if they had neither exposure, each one alone, and both. The predictions are averaged "
            "over everyone."
        )
    return (
        "Some people's follow-up may have ended before the time, with no event. They are censored, "
        "and those in their group who were followed for longer are given more weight, to stand in "
        f"for them. {method} This assumes that the censored were like the rest of their group."
    )
