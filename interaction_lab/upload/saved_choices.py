"""The form's choices as a small file, which can be applied to the same data or to an update.

The file is JSON, and docs/files.md describes it. It names columns and the values compared, and
holds no rows. Every version that has been released must keep opening.
"""

import json
import math
from collections.abc import Callable, Collection
from typing import Any

import streamlit as st

from interaction_core.basics.models import DESIGNS, MODELS
from interaction_core.entry.options import TIES
from interaction_core.errors import InputError, quoted
from interaction_core.intervals import METHODS
from interaction_core.rows.splines import OUTER_QUANTILE
from interaction_lab.ui.fields import LONGEST_NAME
from interaction_lab.upload import columns as doubts
from interaction_lab.upload import comparisons, roles, study_design
from interaction_lab.upload.columns import Columns
from interaction_lab.upload.roles import INTERVALS, Request
from interaction_lab.upload.widgets import chosen

FORMAT, VERSION = "Interaction Lab choices", 2
"""Version 2 only adds choices, which an older release would silently ignore."""
MAX_BYTES = 1_000_000

Rule = Callable[[Any], bool]


def _one_of(options: Collection[str]) -> Rule:
    return lambda value: isinstance(value, str) and value in options


def _is_text(value: object) -> bool:
    return isinstance(value, str)


def _is_texts(value: object) -> bool:
    return isinstance(value, list) and all(map(_is_text, value))


def _is_number(value: Any) -> bool:
    return type(value) in (int, float) and abs(value) < 1e300 and math.isfinite(value)


def _is_whole(value: Any) -> bool:
    return type(value) is int and 0 <= value < 2**53


ROLES = (
    *("outcome", "a", "b", "c", "others", "time", "person_time", "start", "end", "left", "right"),
    *("count", "weights", "cluster", "strata", "entry", *study_design.QUESTIONS),
)
OPTIONS: dict[str, Rule] = {
    "kind": _one_of(roles.KINDS),
    "timing": _one_of(roles.TIMINGS),
    "design": _one_of(DESIGNS),
    "others_are": _one_of(comparisons.OTHERS),
    "rows_are": _one_of([roles.ONE_PERSON]),
    "nhanes": _one_of([study_design.NO_DESIGN]),
    "errors": _one_of(roles.ROBUST),
    "ties": _one_of(TIES),
    "at": _is_number,
    "covariates": _is_texts,
    "curved": _is_texts,
    "knots": lambda value: _is_whole(value) and value in OUTER_QUANTILE,
    "shares_at": lambda value: (
        isinstance(value, dict)
        and all(_is_text(held) or _is_number(held) for held in value.values())
    ),
}
INTERVAL_OPTIONS: dict[str, Rule] = {
    "interval": _one_of(METHODS),
    "level": _is_number,
    "resamples": _is_whole,
    "seed": _is_whole,
}
COMPARISON: dict[str, Rule] = {
    "use": _one_of({*comparisons.USES, *comparisons.OUTCOME_USES}),
    "side": _one_of(comparisons.SIDES),
    **dict.fromkeys(("cut", "from", "to"), _is_number),
    **dict.fromkeys(("exposed", "reference", "censored"), _is_text),
}
ANSWERS: dict[str, Rule] = {
    "doubt": _one_of(doubts.DOUBTS),
    "far": _one_of(doubts.FAR_CODES),
    "blank": _one_of(doubts.BLANKS),
    "enters": _one_of(roles.COVARIATE_FORMS),
    "codes": lambda value: isinstance(value, bool),
}
SECTIONS = ("reading", "options", "intervals", "columns", "comparisons", "answers", "names")


def as_file(request: Request, columns: Columns, names: list[str], reading: dict[str, Any]) -> bytes:
    """The choices behind a request. `names` lists the things that the user could have renamed."""

    def answered(keys: Collection[str], before: str = "", after: str = "") -> dict[str, Any]:
        found = {key: chosen(before + key + after) for key in keys}
        return {key: value for key, value in found.items() if value not in (None, "")}

    used = [str(name) for name in request.roles.columns]
    given = answered(ROLES) | {"strata": request.roles.strata}
    picked = {role: name for role, name in given.items() if name in used}
    choices = {
        "format": FORMAT,
        "version": VERSION,
        "reading": {key: value for key, value in reading.items() if value is not None},
        "options": answered(OPTIONS)
        | {"design": request.settings.design, "model": request.settings.model},
        "intervals": {
            key: INTERVALS[key] for key in INTERVAL_OPTIONS if INTERVALS[key] is not None
        },
        "columns": picked,
        "comparisons": {
            role: answered(COMPARISON, f"{role}.{name}.")
            for role, name in picked.items()
            if role in ("outcome", "a", "b", "c")
        },
        "answers": {
            name: answers | {"about": columns.doubtful(name)}
            for name in used
            if (answers := answered(ANSWERS, after=f".{name}"))
        },
        "names": answered(names, "name."),
    }
    return json.dumps(choices, indent=2, ensure_ascii=False).encode(errors="replace")


def parsed(content: bytes) -> dict[str, Any]:
    """The choices in a file, once every value in it has been checked."""
    try:
        choices = json.loads(content) if len(content) <= MAX_BYTES else None
    except (ValueError, RecursionError):
        choices = None
    if not isinstance(choices, dict) or choices.get("format") != FORMAT:
        raise InputError(
            "That is not a file of saved choices. Those are downloaded from this page."
        )
    if choices.get("version") not in range(1, VERSION + 1):
        raise InputError(
            f"These choices are in version {quoted(choices.get('version'))} of the format, and "
            f"this installation reads up to version {VERSION}. Open them in a newer "
            "Interaction Lab."
        )
    _check(choices, dict.fromkeys(SECTIONS, lambda value: isinstance(value, dict)), complete=True)
    _check(choices["reading"], dict.fromkeys(choices["reading"], lambda v: type(v) in (str, bool)))
    _check(choices["options"], OPTIONS | {"model": _one_of(MODELS)})
    _check(choices["options"], dict.fromkeys(("kind", "design", "model"), _is_text), True)
    _check(choices["intervals"], INTERVAL_OPTIONS)
    _check(choices["columns"], dict.fromkeys(ROLES, _is_text))
    _check(choices["names"], dict.fromkeys(choices["names"], _is_text))
    for section, rules in (
        ("comparisons", COMPARISON),
        ("answers", ANSWERS | {"about": _is_texts}),
    ):
        _check(choices[section], dict.fromkeys(choices[section], lambda v: isinstance(v, dict)))
        for answers in choices[section].values():
            _check(answers, rules)
    return choices


def apply(choices: dict[str, Any], columns: Columns) -> None:
    """Fill the form in from parsed choices. Call this before any of its widgets is drawn.

    Raises:
        InputError: If the data lack one of the columns. Nothing is changed then.
    """
    options, picked = choices["options"], choices["columns"]
    needed = dict.fromkeys([*picked.values(), *options.get("covariates", [])])
    if absent := [name for name in needed if name not in columns.names]:
        raise InputError(
            f"The saved choices were not applied, because these data have no column "
            f"{' or '.join(map(quoted, absent[:5]))}."
        )
    values = dict.fromkeys(ROLES) | {"covariates": [], "rows_are": None, "nhanes": None} | picked
    values |= {"at": None, "curved": None, "shares_at": None}
    values["complex"] = not picked.keys().isdisjoint(study_design.QUESTIONS)
    values |= {key: options[key] for key in OPTIONS if key in options}
    kind = roles.KINDS[options["kind"]]
    values |= {"matched": None, "strata": None} | {roles.strata_key(kind): picked.get("strata")}
    key = roles.model_key(kind, options["design"])
    values |= {key: options["model"], f"{key}.default": None}
    for role, name in picked.items():
        saved = choices["comparisons"].get(role, {})
        values |= {f"{role}.{name}.{key}": saved[key] for key in COMPARISON if key in saved}
    for name in needed:
        answers = dict(choices["answers"].get(name, {}))
        if not set(columns.doubtful(name)) <= set(answers.get("about", [])):
            answers |= {"doubt": None, "far": None}  # the data have new doubtful values: ask again
        values |= {f"{key}.{name}": answers[key] for key in ANSWERS if key in answers}
    values |= {f"name.{old}": new[:LONGEST_NAME] for old, new in choices["names"].items()}
    st.session_state.update({f"upload.{key}": value for key, value in values.items()})
    roles.open_intervals()
    for key in INTERVAL_OPTIONS.keys() & choices["intervals"].keys():
        INTERVALS[key] = choices["intervals"][key]


def _check(values: dict[str, Any], rules: dict[str, Rule], complete: bool = False) -> None:
    for key, rule in rules.items():
        if (complete or key in values) and not rule(values.get(key)):
            raise InputError(
                f"The file of saved choices is damaged: {quoted(key)} is {quoted(values.get(key))}."
            )
