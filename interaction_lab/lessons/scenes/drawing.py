"""Axes and marks for a lesson's drawings, written as SVG.

Every position is a percentage of the plot, and every size follows the font. One drawing therefore
fits a phone and a projector, with no layout to do in the browser.
"""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from html import escape

from interaction_lab.charts.base import INK, clamp

Point = tuple[float | str, float | str]
"""A position. A name in place of a number is one of a step's facts, which the mark follows."""


@dataclass(frozen=True)
class Axis:
    """A linear axis from `minimum` to `maximum`, with a label at each of its `ticks`."""

    title: str
    minimum: float
    maximum: float
    ticks: Sequence[float] = ()

    @classmethod
    def reaching(cls, title: str, value: float) -> "Axis":
        """An axis from 0 to a positive `value` or just beyond, in at most six round steps."""
        power = 10.0 ** math.floor(math.log10(value / 6))
        step = next(digit * power for digit in (1, 2, 5, 10) if 6 * digit * power >= value)
        ticks = tuple(i * step for i in range(math.ceil(value / step) + 1))
        return cls(title, 0, ticks[-1], ticks)

    def percent(self, value: float) -> float:
        """How far along the axis a value lies, from 0 to 100."""
        return 100 * (value - self.minimum) / (self.maximum - self.minimum)


@dataclass(frozen=True)
class Stroke:
    """How a line is drawn. Its width is in pixels."""

    colour: str = INK
    width: float = 3.5
    dashed: bool = False
    opacity: float = 1

    @property
    def attributes(self) -> str:
        dashes = ' stroke-dasharray="8 4"' if self.dashed else ""
        return (
            f'stroke="{self.colour}" stroke-width="{self.width}" opacity="{self.opacity}"{dashes}'
        )


@dataclass(frozen=True)
class Axes:
    """A pair of axes. Its methods take positions in the axes' units, and return marks."""

    x: Axis
    y: Axis

    def lines(self, lines: Iterable[Iterable[Point]], stroke: Stroke) -> str:
        """A line through each series of points, cut off at the edges of the plot."""
        path = "".join("M" + " ".join(",".join(self._place(at)) for at in line) for line in lines)
        return (
            '<svg viewBox="0 0 100 100" preserveAspectRatio="none">'
            f'<path d="{path}" {stroke.attributes}/></svg>'
        )

    def label(self, at: Point, words: str, anchor: str = "middle", below: bool = False) -> str:
        """Words just above or below a position, which is kept within the plot.

        `anchor` says which part of them lies at the position: "start", "middle" or "end".
        """
        x, y = self._place(at, within=True)
        return (
            f'<text class="label" x="{x}%" y="{y}%" '
            f'dy="{1.2 if below else -0.4}em" text-anchor="{anchor}">{escape(words)}</text>'
        )

    def point(self, at: Point, colour: str = INK, shape: str = "circle", size: float = 1) -> str:
        """A circle, square or diamond, whose width is `size` times the font size.

        A point beyond the plot is drawn on its edge.
        """
        x, y = self._place(at, within=True)
        outline = {
            "circle": '<circle cx="1" cy="1" r="1"/>',
            "square": '<rect x=".1" y=".1" width="1.8" height="1.8"/>',
            "diamond": '<polygon points="1,0 2,1 1,2 0,1"/>',
        }[shape]
        return (
            f'<g class="point" fill="{colour}" style="--size:{size}em"><svg x="{x}%" '
            f'y="{y}%" width="{size}em" height="{size}em" viewBox="0 0 2 2">'
            f"{outline}</svg></g>"
        )

    def _place(self, at: Point, within: bool = False) -> tuple[str, str]:
        """A position as percentages of the plot, from its left and from its top."""
        return (
            _percent(at[0], self.x.minimum, self.x.maximum, within),
            _percent(at[1], self.y.maximum, self.y.minimum, within),
        )


def _percent(value: float | str, start: float, end: float, within: bool) -> str:
    """How far a value lies from `start` towards `end`. For a fact, it is a gap for the browser."""
    if isinstance(value, str):
        return f"{{{value} {start:g} {end:g}{'!' if within else ''}}}"
    percent = 100 * (value - start) / (end - start)
    return f"{clamp(percent, [0, 100]) if within else percent:.1f}"


def plot(
    axes: Axes,
    marks: Iterable[str],
    alt: str,
    height: float = 17,
) -> str:
    """The HTML of a figure with these axes and marks, `height` times as tall as the font.

    `alt` describes it for a screen reader. The vertical axis is left out if it has no ticks.
    """
    guides = []
    for tick in axes.y.ticks:
        y = f"{100 - axes.y.percent(tick):.1f}%"
        guides.append(
            f'<line class="grid" x2="100%" y1="{y}" y2="{y}"/>'
            f'<text class="y" y="{y}" dx="-.6em" dy=".35em">{_label(tick)}</text>'
        )
    for tick in axes.x.ticks:
        x = f"{axes.x.percent(tick):.1f}%"
        guides.append(f'<text class="x" x="{x}" y="100%" dy="1.4em">{_label(tick)}</text>')
    y_title = f'<span class="y-title">{escape(axes.y.title)}</span>' if axes.y.ticks else ""
    return (
        f'<figure role="img" aria-label="{escape(alt)}" style="--height:{height}em">'
        f'{y_title}<svg class="plot">{"".join(guides)}'
        f'<line class="grid" x2="100%" y1="100%" y2="100%"/>{"".join(marks)}</svg>'
        f'<span class="x-title">{escape(axes.x.title)}</span></figure>'
    )


def _label(tick: float) -> str:
    return f"{tick:,g}".replace("-", "−")
