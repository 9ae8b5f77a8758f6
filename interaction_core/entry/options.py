"""Checks on the options that every analysis takes."""

from collections.abc import Iterable
from numbers import Integral, Real

from interaction_core.basics.models import checked_model
from interaction_core.entry.fixed_time import checked_time
from interaction_core.errors import InputError, quoted
from interaction_core.intervals import METHODS
from interaction_core.result import Settings

DEFAULT_LEVEL = 0.95
DEFAULT_RESAMPLES = 10_000
DEFAULT_SEED = 1
TIES = ("efron", "breslow")
COVARIATE_EFFECTS = ("auto", "separate", "shared")
RESAMPLES_RANGE = (100, 1_000_000)
SEED_RANGE = (0, 2**63 - 1)


def checked_settings(
    design: str,
    model: str | None,
    interval: str,
    level: object,
    resamples: object = DEFAULT_RESAMPLES,
    seed: object = DEFAULT_SEED,
    robust: bool | None = None,
    ties: str = TIES[0],
    prevalence: object = None,
    covariate_effects: str = COVARIATE_EFFECTS[0],
    at: object = None,
) -> Settings:
    chosen = checked_model(model, design)
    if covariate_effects not in COVARIATE_EFFECTS:
        raise InputError(
            f"covariate_effects is {quoted(covariate_effects)}. Choose one of: "
            f"{', '.join(COVARIATE_EFFECTS)}."
        )
    if covariate_effects == "separate" and not chosen.fitted_as:
        raise InputError(
            "Only the standardised model gives each group separate covariate effects. In the "
            f"{chosen.name} model they are shared."
        )
    if ties not in TIES:
        raise InputError(f"ties is {quoted(ties)}. Choose {' or '.join(TIES)}.")
    if robust not in (None, True, False):
        raise InputError(f"robust is {quoted(robust)}. It must be True, False or None.")
    if interval not in list(METHODS):
        raise InputError(
            f"The interval method is {quoted(interval)}. Choose one of: {', '.join(METHODS)}."
        )
    if not isinstance(level, Real) or level <= 0 or not level < 1:
        raise InputError(
            f"The confidence level is {quoted(level)}. It must lie between 0 and 1, "
            "such as 0.95 for a 95% interval."
        )
    return Settings(
        design,
        chosen.name,
        interval,
        float(level),
        _whole_number(resamples, "number of resamples", *RESAMPLES_RANGE),
        _whole_number(seed, "seed", *SEED_RANGE),
        chosen.robust if robust is None else bool(robust),
        ties,
        checked_prevalence(prevalence),
        covariate_effects,
        at=checked_time(at, chosen, robust),
    )


def checked_prevalence(prevalence: object) -> tuple[float, float] | None:
    if prevalence is None:
        return None
    shares = list(prevalence) if isinstance(prevalence, Iterable) else []
    if len(shares) != 2:
        raise InputError(f"The prevalence is {quoted(prevalence)}. Give two, for A and for B.")
    a, b = (checked_share(s, f"prevalence of {name}") for s, name in zip(shares, "AB", strict=True))
    return a, b


def checked_share(value: object, name: str) -> float:
    if not isinstance(value, Real) or value <= 0 or not value < 1:
        given = (
            f"{quoted(value)} ({100 * float(value):g}%)"
            if isinstance(value, Real)
            else quoted(value)
        )
        raise InputError(f"The {name} is {given}. It must lie between 0 and 1 (0% and 100%).")
    return float(value)


def _whole_number(value: object, name: str, least: int, most: int) -> int:
    if (
        isinstance(value, bool)
        or not isinstance(value, Integral)
        or not least <= int(value) <= most
    ):
        raise InputError(
            f"The {name} is {quoted(value)}. It must be a whole number from {least:,} to {most:,}."
        )
    return int(value)
