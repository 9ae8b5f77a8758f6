"""The stacked bar: each group as background + A's effect + B's effect + interaction."""

from functools import cache
from typing import Any

from interaction_core.formatting import format_together
from interaction_core.names import Names
from interaction_core.views import Parts
from interaction_lab.charts.base import (
    BLUE,
    GREEN,
    GREY,
    INK,
    ORANGE,
    Chart,
    Spec,
    as_rows,
    filled,
    from_data,
    slot,
    specification,
)

COLOURS = [GREY, GREEN, BLUE, ORANGE]
SHAPES = ["circle", "triangle-up", "square", "diamond"]
PIECES_AT_CORNER = ((0,), (0, 1), (0, 2), (0, 1, 2, 3))


def stacked_bar(parts: Parts, names: Names, title: str, per: float = 1, height: int = 350) -> Chart:
    """A negative part is drawn as a thin bar, running back from where the others end."""
    sizes = [size * per for size in (parts.background, parts.a, parts.b, parts.interaction)]
    numbers = format_together([*sizes, *(total * per for total in parts.corners)])
    words = (
        "background",
        *(f"effect of {shortened(name)}" for name in (names.a, names.b)),
        "interaction",
    )
    labels = [f"{word}: {text}" for word, text in zip(words, numbers[:4], strict=True)]
    groups = distinct(names.groups)
    labels = distinct(labels)
    segments: list[Spec] = []
    totals: list[Spec] = []
    for group, pieces, total in zip(groups, PIECES_AT_CORNER, parts.corners, strict=True):
        edge = furthest = 0.0
        for piece in sorted(pieces, key=lambda piece: sizes[piece] < 0):
            size = sizes[piece]
            segments.append(
                {
                    "group": group,
                    "part": labels[piece],
                    "from": edge,
                    "to": edge + size,
                    "middle": edge + size / 2,
                    "size": size,
                }
            )
            edge += size
            furthest = max(furthest, edge)
        totals.append(
            {
                "group": group,
                "total": total * per,
                "furthest": furthest,
                "label": ("← " if furthest > edge else "") + numbers[4 + len(totals)],
            }
        )
    ends = [0.0, *(segment["to"] for segment in segments)]
    reach = max(ends) - min(ends) or 1.0
    spec = filled(
        _spec(),
        rising=[segment for segment in segments if segment["size"] >= 0],
        falling=[segment for segment in segments if segment["size"] < 0],
        marked=[segment for segment in segments if abs(segment["size"]) > reach / 25],
        totals=totals,
        groups=groups,
        parts=as_rows(labels),
        title=title,
        domain=as_rows([min(ends), min(ends) + 1.28 * reach]),
        height=height,
    )
    gap = "more than" if parts.interaction > 0 else "less than" if parts.interaction else "exactly"
    alt = (
        f"{title} in four groups. With both {names.a} and {names.b}, it is {gap} the background "
        "plus the two separate effects."
    )
    return Chart(spec, alt, live=True)


def shortened(name: str, longest: int = 20) -> str:
    return name if len(name) <= longest else f"{name[: longest - 1]}…"


def distinct(labels: tuple[str, ...] | list[str]) -> list[str]:
    """Two exposures can share a name, but two bars cannot."""
    return [label + " " * labels[:i].count(label) for i, label in enumerate(labels)]


@cache
def _spec() -> Spec:
    import altair as alt

    legend = alt.Legend(
        title=None,
        direction="horizontal",
        columns=alt.ExprRef(expr="containerSize()[0] > 680 ? 2 : 1"),
        symbolStrokeWidth=0,
        symbolSize=200,
    )
    colour = alt.Color(
        "part:N", legend=legend, scale={"domain": from_data("parts"), "range": COLOURS}
    )

    def layer(data: str, x: str) -> alt.Chart:
        return alt.Chart(alt.NamedData(data)).encode(
            x=alt.X(
                f"{x}:Q",
                title=slot("title"),
                axis={"tickCount": 5},
                scale={"domain": from_data("domain"), "nice": False},
            ),
            y=alt.Y(
                "group:N",
                title=None,
                scale={"domain": slot("groups"), "type": "band", "paddingInner": 0.25},
            ),
        )

    def bars(data: str, **mark: Any) -> alt.Chart:
        return (
            layer(data, "from").mark_bar(**mark).encode(x2="to:Q", color=colour, tooltip="part:N")
        )

    shape = alt.Shape(
        "part:N", legend=legend, scale={"domain": from_data("parts"), "range": SHAPES}
    )
    return specification(
        bars("rising"),
        bars("falling", height={"band": 0.4}, stroke="white"),
        layer("marked", "middle")
        .mark_point(size=90, filled=True, stroke="white", strokeWidth=1.5, opacity=1)
        .encode(shape=shape, color=colour),
        layer("totals", "total").mark_tick(color=INK, thickness=3, opacity=1),
        layer("totals", "furthest")
        .mark_text(align="left", dx=7, fontWeight="bold")
        .encode(text="label:N"),
        domains=["domain", "parts"],
    )
