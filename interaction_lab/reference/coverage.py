"""The stored simulations of how often the 95% intervals miss the true value."""

import pandas as pd

from interaction_lab.locations import DATASETS

DEFAULTS_FILE = "default-coverage.csv"
DESIGNS_FILE = "design-coverage.csv"
MEASURES = {"IC": "IC", "RERI": "RERI", "AP": "AP", "share": "Share"}
TARGET = (0.015, 0.04)
"""The range in which each side's miss rate should lie. A perfect interval has 0.025."""
SIDES = {"too_high": "above the truth", "too_low": "below the truth"}

Table = tuple[list[str], list[list[str]]]


def miss_rates(measure: str) -> dict[str, list[float]]:
    """For each method, how often each side of its interval missed in each scenario of tables."""
    rates = _rates("coverage.csv")
    rates = rates[rates.measure == measure]
    return {
        str(method): group.rate.tolist() for method, group in rates.groupby("method", sort=False)
    }


def default_ranges() -> Table:
    """For each kind of study, the lowest and highest miss rate of each default interval."""
    rows = []
    for study, rates in _rates(DEFAULTS_FILE).groupby("study", sort=False):
        by_measure = (rates.rate[rates.measure == measure] for measure in MEASURES)
        withheld = (rates.withheld / rates.draws).max()
        ranges = [percent_range(found.tolist()) for found in by_measure]
        rows.append([str(study), *ranges, f"{withheld:.1%}"])
    return ["Study", *MEASURES.values(), "No interval, at most"], rows


def design_ranges() -> Table:
    """For each scenario of a less common design, the range of its default intervals' miss rates."""
    rows = []
    for (study, scenario), rates in _rates(DESIGNS_FILE).groupby(["study", "scenario"], sort=False):
        measures = ", ".join(rates.measure.unique())
        withheld = f"{(rates.withheld / rates.draws).max():.1%}"
        rows.append(
            [f"{study}: {scenario}", measures, percent_range(rates.rate.tolist()), withheld]
        )
    return ["Scenario", "Measures", "Each side misses", "No interval, at most"], rows


def defaults_off_target() -> Table:
    """Each scenario and side in which some default interval missed too often or too seldom."""
    rates = _rates(DEFAULTS_FILE)
    off = rates[~rates.rate.between(*TARGET)].sort_values("rate", ascending=False)
    rows = []
    for _, group in off.groupby(["study", "scenario", "side"], sort=False):
        first = group.iloc[0]
        listed = ", ".join(
            f"{MEASURES[measure]} {rate:.2%}"
            for measure, rate in zip(group.measure, group.rate, strict=True)
        )
        rows.append([f"{first.study}: {first.scenario}", SIDES[first.side], listed])
    return ["Scenario", "The interval lay", "How often"], rows


def defaults_on_target() -> tuple[int, int]:
    """How many of the default intervals' miss rates are on target, and how many there are."""
    rates = _rates(DEFAULTS_FILE).rate
    return int(rates.between(*TARGET).sum()), len(rates)


def percent_range(rates: list[float]) -> str:
    """The lowest and highest of some rates as percentages, or just one if they print alike."""
    if not rates:
        return "—"
    low, high = f"{100 * min(rates):.1f}", f"{100 * max(rates):.1f}"
    return f"{low}%" if low == high else f"{low}–{high}%"


def _rates(file: str) -> pd.DataFrame:
    """A row for each side that an interval has. A study that gave no interval is not counted."""
    frame = pd.read_csv(DATASETS / file)
    sides = frame.melt(list(frame.columns.drop(list(SIDES))), var_name="side", value_name="misses")
    return sides.assign(rate=sides.misses / (sides.draws - sides.withheld)).dropna(subset="misses")
