"""The outcome of each row, and the time over which it was observed."""

from collections.abc import Hashable
from dataclasses import replace

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from interaction_core.basics.formatting import plural
from interaction_core.basics.models import BINARY, COUNT, FIXED_TIME, MEASUREMENT, TIME, Model
from interaction_core.basics.scales import Array
from interaction_core.errors import InputError, quoted
from interaction_core.rows.columns import at_first, column_of, is_numeric, label, numbers
from interaction_core.rows.exposure import Exposure, coded
from interaction_core.rows.reader import Reader
from interaction_core.rows.roles import Choice, Roles, column_name
from interaction_core.rows.study import FollowUp


def outcome_and_follow_up(
    reader: Reader, roles: Roles, model: Model
) -> tuple[str, Array, FollowUp | None]:
    """Read the outcome as the model needs it: its name, each row's value, and any follow-up."""
    kind = model.outcome
    timed = roles.time is not None or bool(roles.dates)
    if roles.dates and (len(roles.dates) != 2 or roles.time is not None or roles.between):
        raise InputError("dates takes two columns, the start and the end, in place of time.")
    if kind is not TIME and (
        roles.between or roles.entry is not None or (timed and kind is not COUNT)
    ):
        raise InputError(
            f"The {model.name} model cannot use those times. Choose cox, exponential, weibull or "
            "gompertz; or for person-time, poisson."
        )
    if model.name == FIXED_TIME:
        _check_fixed_time(roles)
    if roles.between:
        return _bracketed(reader, roles, model)
    if roles.outcome is None:
        raise InputError("Name the outcome column.")
    name = column_name(roles.outcome)
    if kind is MEASUREMENT:
        if isinstance(roles.outcome, Exposure) and roles.outcome != Exposure(name):
            raise InputError(
                f"The linear model takes {quoted(name)} as it is, with no cut point or levels. "
                "For a yes/no outcome, choose least-squares."
            )
        return str(name), reader.numbers(name, "a measurement"), None
    if kind is BINARY:
        return *reader.yes_or_no(roles.outcome), None
    if kind is COUNT:
        outcome, y = _count(reader, roles.outcome)
        return outcome, y, _person_time(reader, roles, y) if timed else None
    if not timed:
        raise InputError(f"The {model.name} model needs a column of follow-up time.")
    if model.name == FIXED_TIME:
        outcome, y, competing = _event_and_competing(reader, roles.outcome)
        return outcome, y, replace(_times(reader, roles, "a time"), competing=competing)
    outcome, y = _event(reader, roles.outcome)
    return outcome, y, _with_checked_entry(reader, roles, model, y, _times(reader, roles, "a time"))


def _times(reader: Reader, roles: Roles, purpose: str) -> FollowUp:
    """Read each row's length of follow-up: from its column, or as the days between two dates."""
    if not roles.dates:
        return FollowUp(str(roles.time), reader.amounts(roles.time, purpose))
    first, last = roles.dates
    days = (_dates(reader, last) - _dates(reader, first)).to_numpy() / np.timedelta64(1, "D")
    _refuse(days < 0, f"has {quoted(last)} before {quoted(first)}")
    return FollowUp(f"days from {first} to {last}", days)


def _dates(reader: Reader, name: Hashable) -> pd.Series:
    """Read a column of dates. As text they must be year-month-day, which has only one reading."""
    column = reader.frame[name] if sum(other == name for other in reader.frame) == 1 else None
    if column is None or not pd.api.types.is_datetime64_any_dtype(column):
        column = column_of(reader.frame, name, [])
        text = column.astype("str")
        is_iso = text.str.match(r"\d{4}-\d\d-\d\d")
        dates = pd.to_datetime(text.where(is_iso), format="ISO8601", errors="coerce", utc=True)
        if (unread := dates.isna() & column.notna()).any():
            raise InputError(
                f"{quoted(name)} must hold dates, but {at_first(column, unread)}. Correct that "
                "value, or write every date as year-month-day, such as 2021-03-25."
            )
        column = dates
    reader.unusable[f"{quoted(name)} is missing"] = column.isna().to_numpy()
    return pd.to_datetime(column, utc=True)


def _count(reader: Reader, choice: Choice) -> tuple[str, Array]:
    """Read a count of events. A column of words, or one with a comparison, is read as yes or no."""
    if isinstance(choice, Exposure) or not is_numeric(column_of(reader.frame, choice, [])):
        return reader.yes_or_no(choice)
    return str(choice), reader.amounts(choice, "a count", whole=True)


def _event(reader: Reader, choice: Choice) -> tuple[str, Array]:
    """Read the event indicator of a time to event.

    A column in which everyone has the event is allowed, because the times still differ. It would be
    refused as the outcome of a model for risks.
    """
    column = column_of(reader.frame, column_name(choice), [])
    plain = not isinstance(choice, Exposure) or choice == Exposure(choice.column)
    if (
        plain
        and column.nunique() == 1
        and label(column.dropna().iloc[0]).casefold() in ("1", "true", "yes")
    ):
        reader.unusable[f"{quoted(column.name)} is missing"] = column.isna().to_numpy()
        return str(column.name), np.ones(len(column))
    return reader.yes_or_no(choice, censoring=True)


def _check_fixed_time(roles: Roles) -> None:
    """Refuse the kinds of follow-up from which risks by a fixed time are not estimated."""
    if roles.between:
        raise InputError(
            "Risks by a fixed time need the time of each event, and not the two visits that it "
            "came between. For interval-censored times, choose a hazard model such as Cox."
        )
    if roles.entry is not None:
        raise InputError(
            "Risks by a fixed time need everyone to be followed from time 0, so they cannot allow "
            f"for delayed entry ({quoted(roles.entry)}). With one row for each person, measure "
            "time from their entry. Or choose a hazard model such as Cox."
        )


def _event_and_competing(reader: Reader, choice: Choice) -> tuple[str, Array, Array | None]:
    """Read a status column: the event's name, who had it, and who had a competing event instead.

    With more than two codes, the reference means censored, and the exposed value is the event.
    """
    status = choice if isinstance(choice, Exposure) else Exposure(choice)
    if status.cut is not None or column_of(reader.frame, status.column, []).nunique() <= 2:
        return *_event(reader, choice), None
    if status.reference is None or status.exposed is None:
        raise InputError(
            f"{quoted(status.column)} has more than two codes. Say which means censored and which "
            "is the event, with Exposure(column, reference=…, exposed=…). Any other code then "
            "counts as a competing event."
        )
    column = reader.track(coded(reader.frame, replace(status, categorical=True), reader.notes))
    competing = column.values > 1
    if competing.any():
        reader.notes.append(
            f"A competing event, after which the event cannot happen, ends follow-up in "
            f"{plural(int(competing.sum()), 'row')} ({', '.join(map(quoted, column.levels[2:7]))}"
            f"{' and others' if column.levels[7:] else ''}). Only {quoted(column.levels[0])} "
            "counts as censored. Give that code to anyone who was lost to follow-up. An "
            "exposure can lower these risks by making a competing event more common."
        )
    return column.name_of(1), np.where(competing, 0.0, column.values), competing.astype(float)


def _person_time(reader: Reader, roles: Roles, y: Array) -> FollowUp:
    """Read person-time. A row with none is left out, or is an error if it has events."""
    follow_up = _times(reader, roles, "person-time")
    name, time = follow_up.column, follow_up.time
    _refuse((time == 0) & (y > 0), f"has events but no person-time in {quoted(name)}")
    reader.unusable[f"{quoted(name)} is 0"] = time == 0
    return follow_up


def _bracketed(reader: Reader, roles: Roles, model: Model) -> tuple[str, Array, FollowUp]:
    """Read interval-censored times from the two columns of `roles.between`.

    A row with no right end is right-censored. One with no left end had its event between its entry
    (or time 0) and the right end.
    """
    if len(roles.between) != 2 or roles.outcome is not None or roles.time is not None:
        raise InputError("between takes two columns, left and right, in place of outcome and time.")
    left_name, right_name = map(quoted, roles.between)
    left, right = (_interval_end(reader.frame, name) for name in roles.between)
    _refuse(right < left, f"has {right_name} before {left_name}")
    reader.unusable[f"both {left_name} and {right_name} are missing"] = np.isnan(left) & np.isnan(
        right
    )
    start = 0.0 if roles.entry is None else reader.amounts(roles.entry, "an entry time")
    y = np.isfinite(right) * 1.0
    follow_up = FollowUp(
        str(roles.between[0]),
        np.where(np.isnan(left), start, left),
        right=np.where(y, right, np.inf),
    )
    return "the event", y, _with_checked_entry(reader, roles, model, y, follow_up)


def _interval_end(frame: pd.DataFrame, name: Hashable) -> Array:
    """Read one end of the intervals, as NaN where it is missing or infinite, as all may be."""
    if name in frame.columns and frame[[name]].isna().to_numpy().all():
        return np.full(len(frame), np.nan)
    values = numbers(column_of(frame, name, []).replace([np.inf, "Inf", "inf"], np.nan), "a time")
    _refuse(values < 0, f"has a negative time in {quoted(name)}")
    return values


def _with_checked_entry(
    reader: Reader, roles: Roles, model: Model, y: Array, follow_up: FollowUp
) -> FollowUp:
    """The follow-up with any entry times added, after refusing times that the model cannot fit."""
    time, name = follow_up.time, quoted(follow_up.column)
    exact = (y == 1) if follow_up.right is None else follow_up.right == time
    if model.family == "weibull":
        _refuse(
            exact & (time == 0),
            f"has an event at time 0 in {name}, which the Weibull model cannot fit",
        )
    if roles.entry is None:
        return follow_up
    entry = reader.amounts(roles.entry, "an entry time")
    _refuse(
        (time < entry) | (exact & (time == entry)),
        f"has {name} no later than its entry time, {quoted(roles.entry)}",
    )
    return FollowUp(follow_up.column, time, entry, follow_up.right)


def _refuse(rows: NDArray[np.bool_], fault: str) -> None:
    """Raise an `InputError` if any row is marked, naming the first and counting the rest."""
    if rows.any():
        more = f", as do {rows.sum() - 1:,} more" if rows.sum() > 1 else ""
        raise InputError(f"Data row {np.argmax(rows) + 1:,} {fault}{more}. Correct or remove it.")
