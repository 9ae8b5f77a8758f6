"""The profile deviance by grid search, from the definitions alone. Shares no code with the core."""

import numpy as np
from scipy.special import xlogy

EDGE = 1e-11  # the grid comes this close to a risk of 0 or 1

RISK = (lambda p: p, lambda x: x)
ODDS = (lambda p: p / (1 - p), lambda x: x / (1 + x))
LOG = (np.log, np.exp)
LOGIT = (lambda p: np.log(p / (1 - p)), lambda x: 1 / (1 + np.exp(-x)))
LOG_PERIL = (lambda p: -np.log1p(-p), lambda x: -np.expm1(-x))
LINKS = {
    "linear-binomial": RISK,
    "log-binomial": LOG,
    "logistic": LOGIT,
    "complementary-log": LOG_PERIL,
}


def equation(key, value, model):
    """ "The measure equals `value`", as (scale, weights, total) with weights . corners = total."""
    scale, log_scale = (ODDS, LOGIT) if model == "logistic" else (RISK, LOG)
    return {
        "IC": lambda: (RISK, [1, -1, -1, 1], value),
        "RERI": lambda: (scale, [1 - value, -1, -1, 1], 0),
        "AP": lambda: (scale, [1, -1, -1, 1 - value], 0),
        "S": lambda: (scale, [2 * value - 1, -value, -value, 1], 0),
        "PRISM": lambda: (LOG_PERIL, [1, -1, -1, 1], np.log(value)),
        "product": lambda: (LINKS[model], [1, -1, -1, 1], value),
        "ratio_11": lambda: (log_scale, [-1, 0, 0, 1], np.log(value)),
        "difference_a_with_b": lambda: (RISK, [0, 0, -1, 1], value),
    }[key]()


def profile_deviance(cases, totals, key, value, model):
    """The least deviance found, solving for each corner in turn and searching over the others."""
    k, n = np.array(cases, float), np.array(totals, float)
    scale, weights, total = equation(key, value, model)
    with np.errstate(all="ignore"):
        return min(
            _search(k, n, scale, np.array(weights, float), total, solved)
            for solved in np.flatnonzero(weights)
        )


def _cell_deviance(k, n, p):
    return 2 * (xlogy(k, k / (n * p)) + xlogy(n - k, (n - k) / (n * (1 - p))))


def _search(k, n, scale, weights, total, solved):
    forward, back = scale
    free = [i for i in np.flatnonzero(weights) if i != solved]
    centre = np.arcsin(np.sqrt(k / n))
    width = 2.5 / np.sqrt(n)
    best = np.inf
    for points in [25] + [9] * 30:
        angles = [
            np.clip(centre[i] + width[i] * np.linspace(-1, 1, points), 0, np.pi / 2) for i in free
        ]
        risks = np.ix_(*[np.clip(np.sin(angle) ** 2, EDGE, 1 - EDGE) for angle in angles])
        rest = sum(weights[i] * forward(p) for i, p in zip(free, risks, strict=True))
        last = back((total - rest) / weights[solved])
        deviance = _cell_deviance(k[solved], n[solved], last) + sum(
            _cell_deviance(k[i], n[i], p) for i, p in zip(free, risks, strict=True)
        )
        deviance = np.where((last >= 0) & (last <= 1) & ~np.isnan(deviance), deviance, np.inf)
        at = np.unravel_index(np.argmin(deviance), deviance.shape)
        best = min(best, deviance[at])
        centre[free] = [angle[j] for angle, j in zip(angles, at, strict=True)]
        width *= 0.3 if points == 25 else 0.7
    return best
