"""Whether the exposures' hazard ratios drift over time, by the score test of R's cox.zph."""

import numpy as np
from scipy.special import chdtrc

from interaction_core.basics.formatting import format_p
from interaction_core.basics.scales import Array
from interaction_core.fits.regression.design import Design
from interaction_core.fits.regression.likelihood import Likelihood
from interaction_core.fits.regression.newton import NoMaximumError
from interaction_core.fits.regression.survival.cox import Cox
from interaction_core.rows.by_time import NOT_PROPORTIONAL
from interaction_core.rows.study import Study

WARNING_P_VALUE = 0.01
"""The p-value below which the user is warned that the hazards are not proportional."""


def check_proportional_hazards(
    study: Study, design: Design, likelihood: Likelihood, parameters: Array
) -> list[str]:
    """A warning if the exposures' hazard ratios clearly change over time; otherwise an empty list.

    Only right-censored times are checked. A parametric model is checked through the Cox model with
    the same terms.
    """
    follow_up = study.follow_up
    if follow_up is None or follow_up.right is not None:
        return []
    try:
        cox = likelihood
        if not isinstance(cox, Cox):
            cox = Cox(design.x[:, 1:], study, follow_up, efron=False)
            parameters = cox.maximum().parameters
        terms = design.exposure_columns - study.has_intercept
        p_value = drift_p_value(cox, parameters, terms, follow_up.time, study.people)
    except (NoMaximumError, np.linalg.LinAlgError):  # too few distinct event times to tell
        return []
    if not p_value < WARNING_P_VALUE:
        return []
    return [
        f"{NOT_PROPORTIONAL} for {design.owners[0]} ({format_p(p_value)} for "
        "a trend over time). Each hazard ratio, and so RERI, is an average that depends on the "
        "length of follow-up. Consider the risks at a fixed time instead: choose the model “Risks "
        "by a fixed time” (in Python, give at)."
    ]


def drift_p_value(cox: Cox, parameters: Array, terms: int, time: Array, people: Array) -> float:
    """The p-value of a score test that the first `terms` coefficients are constant over time.

    The alternative is β(t) = β + θ g(t), where g is the centred mid-rank of t among the follow-up
    times (Grambsch and Therneau 1994). With U_t and I_t the score and information at each event
    time,

        U = Σ g U_t,    V = Σ g² I_t - (Σ g I_t) (Σ I_t)⁻¹ (Σ g I_t).

    The statistic U'V⁻¹U, over the terms tested, is chi-square on `terms` degrees of freedom.
    """
    order = np.argsort(time)
    below = np.append(0, np.cumsum(people[order]))
    sides = (np.searchsorted(time[order], cox.timeline.times, side) for side in ("left", "right"))
    rank = sum(below[side] for side in sides) / below[-1]
    if np.ptp(rank) == 0:
        return 1.0
    rank = rank - np.mean(rank)
    score, cross_information = cox.weighted_over_time(parameters, rank)
    variance = cox.weighted_over_time(parameters, rank**2)[1] - cross_information @ np.linalg.solve(
        cox.information(parameters), cross_information
    )
    return float(
        chdtrc(terms, score[:terms] @ np.linalg.solve(variance[:terms, :terms], score[:terms]))
    )
