"""The check on `at`, the time by which risks are wanted."""

import math
from numbers import Real

from interaction_core.basics.models import FIXED_TIME, Model
from interaction_core.errors import InputError, quoted


def checked_time(at: object, model: Model, robust: bool | None) -> float | None:
    """The time as a number, provided that it goes with the model and the choice of errors."""
    if model.name != FIXED_TIME:
        if at is not None:
            raise InputError(
                f"The {model.name} model does not give risks by a fixed time. Leave out either the "
                "model or at."
            )
        return None
    if at is None:
        raise InputError("Give the time by which the risks are wanted (in Python, at).")
    if isinstance(at, bool) or not isinstance(at, Real) or not 0 < float(at) < math.inf:
        raise InputError(
            f"The time for the risks is {quoted(at)}. It must be one number above 0, in the units "
            "of the follow-up time, or in days if that is given as two dates."
        )
    if robust is False:
        raise InputError(
            "Risks by a fixed time need robust errors. Leave the choice of errors automatic (in "
            "Python, leave robust unset)."
        )
    return float(at)
