"""The interaction plot: two lines that are parallel when there is no interaction on the scale."""

import math
from collections.abc import Sequence
from functools import cache
from typing import Any

from interaction_core.basics.formatting import format_number
from interaction_core.basics.names import Names, exposures_at
from interaction_core.basics.scales import LOG_OF
from interaction_core.questions.figure_data import ScaleView
from interaction_lab.charts.base import (
    BLUE,
    GREY,
    ORANGE,
    PURPLE,
    Chart,
    Spec,
    as_rows,
    clamp,
    filled,
    from_data,
    padded,
    slot,
    specification,
)
from interaction_lab.charts.log_ticks import log_ticks

EXPECTED = "no interaction on this scale"
SHIFT = 5
"""How many pixels each line is moved sideways, so that the two lines' intervals do not overlap."""
MAX_EXPONENT = 700
"""The largest power of e that is computed, which is a little short of overflow."""
LOG_AXIS = {
    "values": from_data("ticks"),
    "labelExpr": "pluck(data('ticks'), 'label')"
    "[indexof(pluck(data('ticks'), 'item'), datum.value)]",
    "aria": False,
}
"""An axis whose ticks and labels are read from data, so that they can change in a live chart."""


def interaction_plot(
    view: ScaleView,
    names: Names,
    title: str,
    per: float = 1,
    from_zero: bool = False,
    height: int = 350,
    reach: Sequence[float | None] = (),
) -> Chart:
    """Plot the four groups on one scale, with A along the horizontal axis and a line for each level
    of B.

    A dashed line shows where the line with B would run if there were no interaction, and an orange
    bar marks the gap. `title` labels the vertical axis, whose values are multiplied by `per`. With
    `from_zero`, that axis starts at 0 unless something plotted is negative. A log or logit axis is
    labelled in the risks, ratios or odds whose logs it plots, multiplied by `per`. The axis also
    covers the values in `reach`, so that two plots can share it.
    """
    is_log = view.scale in LOG_OF.values()
    log_per, per = (math.log(per), 1) if is_log else (0.0, per)

    def reading(value: float) -> str:
        """A plotted value as the axis labels it."""
        if not is_log:
            return format_number(value * per)
        return format_number(math.exp(min(value + log_per, MAX_EXPONENT)))

    shown = [v * per for span in view.corners for v in span if v is not None and math.isfinite(v)]
    shown += [v * per for v in reach if v is not None and math.isfinite(v)]
    domain = padded(shown + ([] if view.expected is None else [view.expected * per]))
    expected_fits = view.expected is None or view.expected >= 0
    if from_zero and min(shown, default=0) >= 0 and expected_fits:
        domain[0] = 0.0
    points = []
    for corner, (value, lower, upper) in enumerate(view.corners):
        level_a, level_b = names.levels(corner)
        if value is None:
            continue
        point = {"a": level_a, "line": level_b, "value": value * per}
        point["text"] = f"{level_a}, {level_b}: {reading(value)}"
        point["shift"] = SHIFT if exposures_at(corner)[1] else -SHIFT
        if lower is not None and upper is not None:
            point |= {"lower": clamp(lower * per, domain), "upper": clamp(upper * per, domain)}
        points.append(point)
    dashed = []
    if view.expected is not None and (start := view.corners[2][0]) is not None:
        dashed = [
            {"a": level, "line": EXPECTED, "value": value * per, "shift": SHIFT}
            | {"text": f"{level}, {names.b}, with {EXPECTED}: {reading(value)}"}
            for level, value in ((names.not_a, start), (names.a, view.expected))
        ]
    gap = []
    if dashed and (both := view.corners[3][0]) is not None:
        gap = [dashed[1] | {"to": both * per}]
    ticks = log_ticks(domain[0] + log_per, domain[1] + log_per) if is_log else []
    spec = filled(
        _spec(is_log),
        ticks=[{"item": place - log_per, "label": label} for place, label in ticks],
        points=points,
        intervals=[point for point in points if "lower" in point],
        dashed=dashed,
        expected=dashed[1:],
        gap=gap,
        levels=[names.not_a, names.a],
        lines=[names.b, names.not_b, EXPECTED],
        title=title,
        domain=as_rows(domain),
        height=height,
    )
    alt = f"{title}, with and without {names.a} and {names.b}."
    if view.expected is not None and (both := view.corners[3][0]) is not None:
        if math.isclose(both, view.expected, abs_tol=1e-12):
            place = "on"
        elif both > view.expected:
            place = "above"
        else:
            place = "below"
        alt += f" The group with both lies {place} the line of {EXPECTED}."
    return Chart(spec, alt, live=True)


@cache
def _spec(is_log: bool) -> Spec:
    import altair as alt

    legend = alt.Legend(title=None, direction="vertical", symbolStrokeWidth=0)
    shift = alt.ExprRef(expr="datum.shift")

    def layer(data: str, y: str = "value") -> alt.Chart:
        return alt.Chart(alt.NamedData(data)).encode(
            x=alt.X(
                "a:N",
                title=None,
                axis={"labelAngle": 0, "labelOverlap": False},
                scale={"domain": slot("levels"), "type": "point", "padding": 0.4},
            ),
            y=alt.Y(
                f"{y}:Q",
                title=slot("title"),
                axis=LOG_AXIS if is_log else {"tickCount": 5},
                scale={"domain": from_data("domain"), "nice": False},
            ),
            color=alt.Color(
                "line:N",
                legend=legend,
                scale={"domain": slot("lines"), "range": [BLUE, GREY, PURPLE]},
            ),
        )

    shape = alt.Shape(
        "line:N",
        legend=legend,
        scale={"domain": slot("lines"), "range": ["square", "circle", "cross"]},
    )
    # Only the points are read aloud, since Vega would describe the other marks by their logs.
    point: dict[str, Any] = {"shape": shape, "tooltip": "text:N", "description": "text:N"}
    return specification(
        layer("intervals", "lower")
        .mark_rule(aria=False, strokeWidth=2, xOffset=shift)
        .encode(y2="upper:Q"),
        layer("gap")
        .mark_rule(aria=False, strokeWidth=7, xOffset=SHIFT + 16)
        .encode(y2="to:Q", color=alt.value(ORANGE)),
        layer("points").mark_line(aria=False, strokeWidth=3.5, xOffset=shift),
        layer("dashed").mark_line(aria=False, strokeWidth=3, strokeDash=[7, 5], xOffset=shift),
        layer("expected")
        .mark_point(size=260, filled=True, opacity=1, xOffset=shift)
        .encode(**point),
        layer("points").mark_point(size=130, filled=True, opacity=1, xOffset=shift).encode(**point),
        domains=["domain", "ticks"] if is_log else ["domain"],
    )
