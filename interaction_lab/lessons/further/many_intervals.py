"""The picture in the lesson on uncertainty: the intervals of many studies, by each method."""

import math
from functools import lru_cache

from interaction_core.basics.formatting import format_number
from interaction_core.teaching.repeated_studies import Repeated, repeat
from interaction_core.teaching.worlds import World
from interaction_lab.charts.base import clamp
from interaction_lab.lessons.scenes.drawing import Axes, Axis, Point, Stroke, plot
from interaction_lab.report.units import in_brief
from interaction_lab.ui.controls import INTERVAL_LABELS

WORLD = World((0.04, 0.10, 0.16, 0.40))
SIZES = (200, 100, 100, 50)
"""The sizes of the four groups in the smallest study. Larger studies keep these proportions."""
MAX_DRAWN = 100
DOMAIN = [-5.0, 20.0]
AXES = Axes(Axis("RERI", DOMAIN[0], DOMAIN[1], (0, 10, 20)), Axis("", 0, 1))


@lru_cache(maxsize=512)
def facts_of_studies(people: int, studies: str, seed: int) -> dict[str, str | float]:
    """Simulate studies of this many people, and say and draw how each method's intervals fared."""
    sizes = tuple(size * people // sum(SIZES) for size in SIZES)
    runs = repeat(WORLD, sizes, int(studies), seed)
    return {
        "panels": panels_of(runs),
        "estimate": _written(runs["profile"].estimates[0].estimate),
        **{f"{name}_low": run.count(-1) for name, run in runs.items()},
        **{f"{name}_high": run.count(1) for name, run in runs.items()},
    }


def panels_of(runs: dict[str, Repeated]) -> str:
    """The HTML of a titled plot for each method's intervals, side by side."""
    panels = "".join(
        f"<div><b>{INTERVAL_LABELS[name]}</b>{_figure(run)}<p>{_note(run)}</p></div>"
        for name, run in runs.items()
    )
    return f'<div class="panels">{panels}</div>'


def _written(value: float | None) -> str:
    return "undefined" if value is None else format_number(value)


def _note(run: Repeated) -> str:
    """A single study's interval, or the share of many studies that missed on each side."""
    studies = len(run.estimates)
    withheld = f"<br>No interval: {run.count(None)}" if run.count(None) else ""
    if studies == 1:
        return in_brief(run.estimates[0]) + withheld
    low, high = (100 * run.count(side) / studies for side in (-1, 1))
    return f"Too low: <b>{low:g}%</b><br>Too high: <b>{high:g}%</b>{withheld}"


def _figure(run: Repeated) -> str:
    """Plot the intervals for RERI in order of their estimates, cut off at the ends of `DOMAIN`.

    With more than `MAX_DRAWN` studies, an evenly spaced sample is drawn. An interval that misses
    the true value is thicker and has its estimate marked.
    """
    drawn = [row for row in run.estimates if row.lower is not None]
    drawn.sort(key=lambda row: DOMAIN[1] if row.estimate is None else row.estimate)
    stride = math.ceil(len(run.estimates) / MAX_DRAWN)
    drawn = drawn[stride // 2 :: stride]
    single = len(run.estimates) == 1
    hits: list[list[Point]] = []
    misses: list[list[Point]] = []
    points = []
    for rank, row in enumerate(drawn):
        y, missed = (rank + 0.5) / len(drawn), bool(run.side(row))
        ends: list[Point] = [(clamp(limit or 0.0, DOMAIN), y) for limit in (row.lower, row.upper)]
        (misses if missed else hits).append(ends)
        if (missed or single) and row.estimate is not None:
            at = clamp(row.estimate, DOMAIN), y
            points.append(AXES.point(at, shape="diamond", size=1 if single else 0.65))
    marks = [
        AXES.lines(hits, Stroke(width=6) if single else Stroke(width=1.5, opacity=0.4)),
        AXES.lines(misses, Stroke(width=6 if single else 3.5)),
        *points,
        AXES.lines([[(run.truth, 0), (run.truth, 1)]], Stroke(width=2, dashed=True)),
        AXES.label((run.truth, 1), "the truth"),
    ]
    alt = (
        f"{len(drawn)} intervals for RERI, of which {len(misses)} miss the true value, "
        f"{format_number(run.truth)}."
    )
    return plot(AXES, marks, alt, height=6 if single else 14)
