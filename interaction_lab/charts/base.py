"""What every chart shares: colours, font sizes, and the means to build and fill a template."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

Spec = dict[str, Any]
"""A Vega-Lite specification, a part of one, or a row of its data."""

# Okabe and Ito's colour-blind-safe palette, adjusted to show on both white and dark backgrounds.
BLUE, ORANGE, GREEN, PURPLE, GREY = "#2b8cc9", "#d55e00", "#009e73", "#b5649b", "#85888d"
INK = "currentColor"
"""The colour of the page's text, in either the light or the dark theme."""
TYPE_SIZE = 15
"""The font size in pixels."""
IS_WIDE = "containerSize()[0] > 680"
"""A Vega expression that is true if the chart is wide enough to keep each label on one line."""


@dataclass(frozen=True)
class Chart:
    """A complete Vega-Lite specification, and its alt text."""

    spec: Spec
    alt: str
    live: bool = False
    """Whether the browser should update the chart's data in place, rather than rebuild it.

    This suits a chart in which most edits change only the data. A change of alt text also causes a
    rebuild, so a live chart's alt text states the finding and leaves the numbers to the marks.
    """

    def styled(self) -> Spec:
        """The specification with the shared fonts and spacing added, and empty layers left out."""
        size = TYPE_SIZE
        labels = {
            "labelFontSize": size,
            "titleFontSize": size,
            "labelColor": INK,
            "titleColor": INK,
        }
        config = {
            "axis": labels
            | {
                "labelLimit": 10 * size,
                "titleLimit": 24 * size,
                "labelPadding": 6,
                "titlePadding": 8,
            },
            "axisY": {"labelFlush": False, "labelPadding": 6, "titlePadding": 8},
            "axisX": {"labelPadding": 6, "titlePadding": 8},
            "legend": labels
            | {
                "orient": "bottom",
                "labelLimit": 19 * size,
                "symbolSize": 12 * size,
                "rowPadding": 0.2 * size,
                "columnPadding": 1.4 * size,
                "padding": 0,
                "offset": 12,
                "layout": {"bottom": {"anchor": "middle"}},
            },
            "padding": 4,
            "text": {"fontSize": size, "color": INK},
        }
        layers = [layer for layer in self.spec["layer"] if layer["data"]["values"]]
        height = self.spec["height"]
        return {"layer": layers or self.spec["layer"], "height": height, "config": config}


def slot(name: str) -> Any:
    """A placeholder in a template, which `filled` replaces with the value of the same name."""
    return f"<{name}>"


def from_data(name: str) -> Any:
    """A scale's domain that is read from named data, so that it can change in a live chart.

    Make the data with `as_rows`, and list their name in the `domains` of `specification`.
    """
    return {"expr": f"pluck(data('{name}'), 'item')"}


def as_rows(items: Iterable[object]) -> list[Spec]:
    """The values of a domain as rows of data, in the form that `from_data` reads."""
    return [{"item": item} for item in items]


def filled(spec: Any, **values: Any) -> Any:
    """A copy of a template, with `values` put into the slots and data sets of the same names.

    Text from users must go only into data, titles and domains, and never into a Vega expression.
    """

    def fill(part: Any) -> Any:
        if isinstance(part, str):
            return values.get(part[1:-1], part) if part.startswith("<") else part
        if isinstance(part, dict):
            if len(part) == 1 and part.get("name") in values:
                return {**part, "values": values[part["name"]]}
            return {key: fill(value) for key, value in part.items()}
        return [fill(item) for item in part] if isinstance(part, list) else part

    return fill(spec)


def specification(*layers: Any, domains: Iterable[str] = ()) -> Spec:
    """Combine Altair layers into one template, in which each layer keeps its own named data.

    `domains` names the data sets that scales read through `from_data`.
    """
    spec = {"layer": [layer.to_dict(validate=False) for layer in layers], "height": slot("height")}
    for layer in spec["layer"]:
        for key in ("$schema", "config"):
            layer.pop(key, None)
    # Vega-Lite drops data that no layer uses, so each domain gets an invisible layer.
    invisible = {"type": "rule", "opacity": 0, "aria": False}
    spec["layer"] += [
        {"data": {"name": name}, "mark": invisible, "encoding": {"x": {"value": 0}}}
        for name in domains
    ]
    return spec


def padded(values: list[float], share: float = 0.08) -> list[float]:
    """An axis domain that covers the values, with `share` of their range added at each end."""
    minimum, maximum = (min(values), max(values)) if values else (0.0, 1.0)
    margin = (maximum - minimum or abs(maximum) or 1) * share
    return [minimum - margin, maximum + margin]


def clamp(value: float, domain: list[float]) -> float:
    return max(domain[0], min(domain[1], value))
