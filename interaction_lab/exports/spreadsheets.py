"""Results, and the rows as they were analysed, as CSV."""

import csv
import io
from dataclasses import astuple, fields

import numpy as np

from interaction_core.fits.answers import Dataset
from interaction_core.result import Estimate, Result, SubgroupResult

DATA_FILE = "analysed.csv"
FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


def results_csv(result: Result) -> bytes:
    """A row for each estimate, at full precision. The byte-order mark tells Excel it is UTF-8."""
    names, settings = result.names, result.settings
    groups = [(names.a, names.b, {key: result[key] for key in result})]
    groups += [(pair.a, pair.b, pair.estimates) for pair in result.by_level]
    writer = csv.writer(text := io.StringIO())
    writer.writerow(
        [
            "key",
            *(field.name for field in fields(Estimate)),
            "level",
            "model",
            "ratio",
            "a",
            "b",
            "outcome",
        ]
    )
    for a, b, estimates in groups:
        for key, estimate in estimates.items():
            row = (
                key,
                *astuple(estimate),
                settings.level,
                settings.model,
                result.ratio,
                a,
                b,
                names.outcome,
            )
            writer.writerow(map(inert, row))
    return text.getvalue().encode("utf-8-sig")


def subgroups_csv(result: SubgroupResult, treatment: str, outcome: str) -> bytes:
    """A row for each subgroup's estimates and for each test, at full precision."""
    writer = csv.writer(text := io.StringIO())
    columns = [field.name for field in fields(Estimate)]
    writer.writerow(["key", *columns, "level", "subgroup", "treatment", "outcome"])
    for key in result:
        number = key.partition("_")[2]
        subgroup = result.names[int(number) - 1] if number else ""
        row = (key, *astuple(result[key]), result.level, subgroup, treatment, outcome)
        writer.writerow(map(inert, row))
    return text.getvalue().encode("utf-8-sig")


def analysed_csv(data: Dataset) -> bytes:
    """The rows as they were analysed, for the R and Stata code to read."""
    import pandas as pd

    frame = pd.DataFrame(data.columns).replace(np.inf, np.nan)
    return frame.to_csv(index=False, float_format="%.15g").encode()


def inert(value: object) -> object:
    """The value, with an apostrophe before any text that a spreadsheet would run as a formula."""
    return (
        f"'{value}"
        if isinstance(value, str) and value.lstrip().startswith(FORMULA_STARTS)
        else value
    )
