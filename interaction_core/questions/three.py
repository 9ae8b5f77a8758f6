"""The numbers behind the figures of three exposures: A and B at each level of C."""

import math

import numpy as np

from interaction_core.analysis.three import ThreeAnalysis
from interaction_core.basics.measures import EXPECTED_WITH_BOTH
from interaction_core.basics.scales import ODDS, RISK
from interaction_core.basics.three import GROUPS
from interaction_core.questions.figure_data import ScaleView, Span


def views_by_level(analysis: ThreeAnalysis) -> list[ScaleView]:
    """The four risks without C, and with it. A case-control study gives odds ratios instead."""
    result, has_risks = analysis.result, analysis.has_risks
    keys = [f"risk_{g}" for g in GROUPS] if has_risks else [f"ratio_{g}" for g in GROUPS[1:]]
    spans: list[Span] = [] if has_risks else [(1.0, None, None)]
    spans += [(result[key].estimate, result[key].lower, result[key].upper) for key in keys]
    views = []
    for corners in (tuple(spans[:4]), tuple(spans[4:])):
        values = np.array([value for value, _, _ in corners[:3]], dtype=float)
        total = float(values @ EXPECTED_WITH_BOTH[:3])
        expected = total if math.isfinite(total) else None
        scale = RISK if has_risks else ODDS
        views.append(ScaleView(scale, not has_risks, corners, expected, expected))
    return views
