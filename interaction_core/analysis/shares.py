"""How much of an effect is due to interaction (VanderWeele and Tchetgen Tchetgen 2014).

The joint effect, p11 - p00, divides into A's effect alone, B's effect alone and the interaction.

The total effect of one exposure, called the focus, is its effect averaged over the other. For A,
with P the prevalence of B, that is (p10 - p00) + IC x P. The second part over the whole is pAI,
the proportion attributable to interaction: the share of A's effect that removing B would remove.

Every share is a `Quotient` of sums over a `Grid`, so every interval method works for it.

Among people with chosen covariate values, the other exposure has its own distribution, and so pAI
has its own value. `Fit.averaged_at` gives the four corners for that.
"""

import math
from dataclasses import replace

import numpy as np

from interaction_core.analysis.estimator import Estimator, unavailable
from interaction_core.basics.measures import EFFECTS, INTERACTION, JOINT_EFFECT, Quotient
from interaction_core.basics.scales import LOG, RELATIVE, Scale
from interaction_core.errors import InputError
from interaction_core.fits.fit import Fit, Grid
from interaction_core.intervals import RESAMPLING
from interaction_core.intervals.base import critical_z
from interaction_core.result import Estimate, Settings

JOINT_SHARES = {
    "share_a": EFFECTS["a_without_b"],
    "share_b": EFFECTS["b_without_a"],
    "share_interaction": INTERACTION,
}
ONLY_BINARY = "A prevalence can be given only for an exposure with two levels."
DELTA_FOR_SHARES = ("delta", "mover")
"""The choices that follow the paper, with delta intervals and a prevalence taken as known."""


def attribution(fit: Fit, settings: Settings, scale: Scale | None = None) -> dict[str, Estimate]:
    """The shares of the joint effect, and the share of each total effect due to interaction."""
    scale = scale or fit.model.ratio_scale
    estimate = _estimator(fit, settings)
    found = {
        key: estimate(Quotient(scale, part, JOINT_EFFECT)) for key, part in JOINT_SHARES.items()
    }
    for focus, key in enumerate(("pAI_a", "pAI_b")):
        if settings.shares_at is not None:
            found[key] = _at_covariates(fit, settings, focus, scale)
            continue
        grid = grid_of(fit, settings, focus)
        if isinstance(grid, str):
            found[key] = unavailable(grid)
            continue
        beyond = grid.distribution - grid.reference
        measure = Quotient(
            _scale_on(grid, fit, scale),
            grid.sum_of(-beyond, beyond),
            grid.sum_of(-grid.distribution, grid.distribution),
        )
        found[key] = (estimate if grid.fit is fit else _estimator(grid.fit, settings))(measure)
        if settings.interval not in (*RESAMPLING, *DELTA_FOR_SHARES):
            found[key] = _allowing_for_prevalence(found[key], grid, measure.scale, settings.level)
    return found


def covariates_held(fit: Fit, settings: Settings) -> list[float]:
    """The coded value of every covariate, for the shares that `settings.shares_at` asks for.

    Raises:
        InputError: If the shares cannot be given at those values.
    """
    from interaction_core.rows.covariate_values import held_values  # it needs pandas

    if not fit.covariates:
        raise InputError("Shares at chosen covariate values need a model with covariates.")
    if settings.prevalence is not None:
        raise InputError(
            "Give prevalences or covariate values for the shares, not both. Each says how common "
            "the other exposure is."
        )
    columns = fit.exposure_columns()
    population = columns[2] if columns else np.ones(len(fit.covariates[0].values))
    return held_values(fit.covariates, population, dict(settings.shares_at or ()))


def people_held(fit: Fit, settings: Settings) -> str:
    """The people whom `settings.shares_at` describes, such as "people with age = 50"."""
    from interaction_core.rows.covariate_values import held_in_words  # it needs pandas

    return f"people with {held_in_words(fit.covariates, covariates_held(fit, settings))}"


def _at_covariates(fit: Fit, settings: Settings, focus: int, scale: Scale) -> Estimate:
    """pAI at chosen covariate values. Its interval allows for the model of the other exposure.

    That model is not refitted in a profile or a bootstrap, so those fall back on `auto`.
    """
    if settings.interval in RESAMPLING:
        settings = replace(settings, interval="auto")
    averaged = _estimator(fit, settings).fit.averaged_at(focus, covariates_held(fit, settings))
    if isinstance(averaged, str):
        return unavailable(averaged)
    measure = Quotient(
        RELATIVE if fit.model.link is LOG else scale, INTERACTION, EFFECTS["a_with_b"]
    )
    share = _estimator(averaged, settings)(measure)
    return replace(share, note=f"Among {people_held(fit, settings)}. {share.note}".strip())


def three_parts(
    fit: Fit, settings: Settings, focus: int, scale: Scale
) -> dict[str, Estimate] | str:
    """The three shares of the total effect of an exposure that also affects the other exposure.

    They are its effect with the other absent, the interaction, and its effect through the other.
    If they cannot be found, the reason is returned instead.
    """
    given = fit.grid_given(focus)
    if isinstance(given, str):
        return given
    grid, without, with_focus = given
    beyond, estimate = with_focus - grid.reference, _estimator(grid.fit, settings)
    parts = {
        "alone": grid.sum_of(-grid.reference, grid.reference),
        "interaction": grid.sum_of(-beyond, beyond),
        "through": grid.sum_of(with_focus - without, 0.0),
    }
    total = grid.sum_of(-without, with_focus)
    return {
        key: estimate(Quotient(_scale_on(grid, fit, scale), part, total))
        for key, part in parts.items()
    }


def prevalence_of(fit: Fit, settings: Settings, exposure: int) -> float | None:
    """The prevalence of A (`exposure` 0) or B (1): the one given, or else that of the data."""
    if settings.prevalence is not None:
        return settings.prevalence[exposure]
    people = fit.people_by_corner()
    return None if people is None else float(people[[exposure + 1, 3]].sum() / people.sum())


def grid_of(fit: Fit, settings: Settings, focus: int) -> Grid | str:
    """The grid for one exposure's total effect, using any prevalence that the user gave."""
    if settings.prevalence is None:
        return fit.grid(focus)
    if fit.exposures and len(fit.exposures[1 - focus].levels) != 2:
        return ONLY_BINARY
    prevalence = settings.prevalence[1 - focus]
    return Grid(fit, np.array([1 - prevalence, prevalence]), bool(focus))


def _scale_on(grid: Grid, fit: Fit, scale: Scale) -> Scale:
    """The scale on which to read a grid.

    On a log link, standardising changes no ratio, and a large grid is much quicker without it.
    """
    return RELATIVE if grid.fit is not fit and fit.model.link is LOG else scale


def _estimator(fit: Fit, settings: Settings) -> Estimator:
    """An estimator for shares. Those that cannot be profiled fall back on Fieller, as in `auto`."""
    if settings.interval == "profile":
        settings = replace(settings, interval="auto")
    return Estimator(fit, settings)


def _allowing_for_prevalence(share: Estimate, grid: Grid, scale: Scale, level: float) -> Estimate:
    """pAI with its interval widened, because the other exposure's prevalence is from a sample.

    pAI is v = X / (E + X), where X is proportional to the prevalence. If X has a relative error c
    from that source, v has an error of v (1 - v) c. That is added in quadrature to the distance to
    each limit, with v taken at the limit. No prevalence changes the sign of v, so a limit never
    crosses 0, and the p-value stands.
    """
    value, lower, upper = share.estimate, share.lower, share.upper
    if grid.sampling_variance is None or value is None or lower is None or upper is None:
        return share
    effects = np.array([0.0, 1.0])  # with two values, the size of the interaction cancels
    if len(grid.distribution) > 2:
        without, with_focus = grid.fit.corners(scale).reshape(-1, 2).T
        effects = with_focus - without
    beyond = abs(float((grid.distribution - grid.reference) @ effects))
    if not beyond > 0:
        return share
    relative_error = math.sqrt(grid.sampling_variance(effects)) / beyond

    def moved(limit: float) -> float:
        if math.isinf(limit):
            return limit
        extra = abs(limit) * min(1.0, critical_z(level) * relative_error * abs(1 - limit))
        return value + math.copysign(math.hypot(limit - value, extra), limit - value)

    se = share.se and math.hypot(share.se, value * (1 - value) * relative_error)
    return replace(share, se=se, lower=moved(lower), upper=moved(upper))
