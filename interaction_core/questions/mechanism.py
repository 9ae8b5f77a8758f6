"""One-sided tests of whether two exposures share a mechanism.

Some people need both exposures to complete one sufficient cause if RERI is above a threshold, and
some get the outcome only with both ("epistasis") if it is above another. Each condition is
sufficient but not necessary, and assumes that there is no unmeasured confounding.
"""

from dataclasses import dataclass

import numpy as np

from interaction_core.analysis.analysis import Analysis
from interaction_core.analysis.three import ThreeAnalysis
from interaction_core.basics.measures import (
    AT_CORNER,
    INTERACTION,
    Contrast,
    Measure,
    Quotient,
    weighted_sum,
)
from interaction_core.basics.scales import COMPLEMENTARY_LOG, RISK
from interaction_core.errors import InputError

PERIL_MODEL = "complementary-log"
SUFFICIENT_CAUSE = (1, 1, 0)
EPISTATIC = (2, 1, 0)
"""What RERI must exceed, by how many exposures (0, 1 or 2) are assumed never to be preventive."""


@dataclass(frozen=True)
class OneSided:
    """The outcome of a one-sided test.

    `shown` means that p < (1 - level) / 2, which is when the lower limit clears the threshold.
    """

    p_value: float | None
    shown: bool
    method: str
    note: str = ""


def reri_uses_risks(analysis: Analysis) -> bool:
    """Whether RERI can be tested on risk ratios, for which the thresholds were derived.

    Other ratios can stand in for them only if the outcome is rare.
    """
    return analysis.model.ratio == "RR" or not isinstance(analysis.measures["PRISM"], str)


def reri_exceeds(analysis: Analysis, threshold: float) -> OneSided:
    """The test that RERI is above a threshold, on risk ratios wherever the design gives them."""
    model = analysis.model
    scale = RISK if reri_uses_risks(analysis) and model.ratio != "RR" else model.ratio_scale
    return _one_sided(analysis, Quotient(scale, INTERACTION, AT_CORNER[0], null=threshold))


def for_prism_test(analysis: Analysis) -> Analysis | str:
    """The analysis whose PRISM tests for a mechanism, or the reason why there is none.

    Log perils add only among people with the same covariates. So with covariates, the test is the
    product term of the complementary log model, and not the PRISM of averaged risks.
    """
    if not prism_is_averaged(analysis):
        return analysis
    return analysis.under(PERIL_MODEL)


def prism_is_averaged(analysis: Analysis) -> bool:
    """Whether PRISM comes from standardised risks, and so carries no claim about mechanism."""
    has_prism = not isinstance(analysis.measures["PRISM"], str)
    return has_prism and bool(analysis.fit.adjusted_for) and analysis.model.name != PERIL_MODEL


def class_contrast(corner: int) -> Contrast:
    """A contrast that is above 0 only if some cause needs both exposures as they are at a corner.

    Lin and Lee (2016), equations 1-4: the corner's peril exceeds the product of its neighbours'.
    """
    weights = tuple(
        1 if other == corner else 0 if other == corner ^ 3 else -1 for other in range(4)
    )
    return Contrast(COMPLEMENTARY_LOG, weights)


def class_is_present(analysis: Analysis, corner: int) -> OneSided:
    return _one_sided(analysis, class_contrast(corner))


def _one_sided(analysis: Analysis, measure: Measure) -> OneSided:
    estimate = analysis.estimate(measure)
    if estimate.p_value is None:
        return OneSided(None, False, estimate.method, estimate.note)
    with np.errstate(all="ignore"):
        weights = (
            measure.constraint(measure.null) if isinstance(measure, Quotient) else measure.weights
        )
        above = float(weighted_sum(weights, analysis.fit.corners(measure.scale)))
    p_value = estimate.p_value / 2 if above > 0 else 1 - estimate.p_value / 2
    return OneSided(p_value, p_value < (1 - analysis.settings.level) / 2, estimate.method)


def for_three_way_test(analysis: ThreeAnalysis) -> ThreeAnalysis | str:
    """The analysis whose PRISM3 tests for a mechanism, or the reason why there is none.

    By Lin and Lee (2016), the test is that of the complementary log model's three-way product
    term. Without covariates, every model gives the same PRISM3.
    """
    if not analysis.prism_is_averaged:
        return analysis
    try:
        return analysis.under(PERIL_MODEL)
    except InputError as error:
        return str(error)
