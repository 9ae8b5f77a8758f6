"""The check on the argument that asks for shares at chosen covariate values."""

from collections.abc import Mapping
from dataclasses import replace

from interaction_core.errors import InputError, quoted
from interaction_core.result import Settings


def with_shares_at(settings: Settings, shares_at: object) -> Settings:
    """The settings, with any covariate values at which the total effects are to be divided."""
    if shares_at is None:
        return settings
    if not isinstance(shares_at, Mapping):
        raise InputError(
            f"shares_at is {quoted(shares_at)}. Give a dictionary of covariates and their values, "
            'such as {"age": 50}.'
        )
    return replace(settings, shares_at=tuple((str(k), value) for k, value in shares_at.items()))
