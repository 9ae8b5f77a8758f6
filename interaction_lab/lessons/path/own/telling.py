"""A lecturer's table as the lessons tell it: its risks, its names, and a bar to drag.

The risks are exact fractions, so that a tie is never mistaken for a small gap. A name is always
quoted, and never starts a sentence or takes a verb, so that any noun phrase fits.
"""

import math
from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction

from interaction_core.basics.names import Names
from interaction_lab.lessons.live.figure import Dragged, Figure
from interaction_lab.lessons.path.own.table import OwnTable
from interaction_lab.lessons.path.parts import short
from interaction_lab.lessons.player.markup import literal
from interaction_lab.lessons.player.steps import Question, Sentence
from interaction_lab.lessons.scenes.drawing import Axis
from interaction_lab.report.units import fitting_per
from interaction_lab.ui.fields import Number

LONGEST_EXPOSURE, LONGEST_PAIR, LONGEST_OUTCOME = 22, 34, 36
"""The most characters that fit on a slide's figure. A longer name is given once, in a note."""
SMALLEST_RISK = 1e-7
NOTE = "These risks come from your table. It is one sample, so chance plays a part in them."
UNNAMED = Names.of()


class Unsuitable(Exception):
    """A lesson cannot be told truly with a table. The message is a sentence that says why."""


class Telling:
    """A table in which each exposure alone goes with a higher risk. Any other is `Unsuitable`.

    Attributes:
        added, multiplied: The two predictions for both. Only the second can be above 1.
        ic: The risk with both, minus `added`.
        a, b, outcome: The names as they stand in a sentence.
        key: The sentences that spell out any name that is too long to repeat.
    """

    def __init__(self, table: OwnTable) -> None:
        self.risks = tuple(map(Fraction, table.counts.cases, table.counts.totals))
        p00, p10, p01, p11 = self.risks
        self.per = fitting_per(float(max(self.risks)))
        self._check()
        self.added, self.multiplied = p10 + p01 - p00, p10 * p01 / p00
        self.ic = p11 - self.added
        self.names = names = _shortened(table.names)
        self.a = "exposure A" if names.a == UNNAMED.a else _quoted(names.a)
        self.b = "exposure B" if names.b == UNNAMED.b else _quoted(names.b)
        self.outcome = names.outcome if names.outcome == UNNAMED.outcome else _quoted(names.outcome)
        self.key = "".join(
            f" {label} is {_quoted(full)}."
            for label, full, used in (
                ("Exposure A", table.names.a, names.a),
                ("Exposure B", table.names.b, names.b),
                ("The outcome", table.names.outcome, names.outcome),
            )
            if full.split() != used.split()
        )

    def _check(self) -> None:
        p00, p10, p01, _ = self.risks
        if min(self.risks) == 0 or max(self.risks) == 1:
            raise Unsuitable(
                "It needs some people with the outcome, and some without, in each group."
            )
        if min(self.risks) < SMALLEST_RISK:
            raise Unsuitable("One of your risks is too small to draw.")
        if min(p10, p01) < p00:
            raise Unsuitable(
                "It is about two exposures that raise the risk, and in your table the risk is "
                "lower with one exposure alone than with neither."
            )
        if self.count(p00) in (self.count(p10), self.count(p01)):
            raise Unsuitable(
                "It is about two exposures that raise the risk, and in your table one of them "
                "alone makes almost no difference."
            )
        if p10 + p01 - p00 >= 1:
            raise Unsuitable("In your table, adding the two effects gives a risk of 100% or more.")

    def count(self, risk: Fraction) -> str:
        """A risk, or a difference of risks, as a number of people out of `per`."""
        return short(float(risk), self.per)

    def figure(self, *also: Fraction) -> Figure:
        """The four risks, on an axis that also reaches these others unless they are impossible."""
        highest = max(risk for risk in (*self.risks, self.added, *also) if risk <= 1)
        top = min(1, Axis.reaching("", 1.15 * float(highest)).maximum)
        title = f"Your table: risk per {self.per:,} people"
        return Figure(tuple(map(float, self.risks)), self.names, top, title, per=self.per)

    def start(self, figure: Figure) -> float:
        """A round place for a dragged bar to start, as a risk, well away from both predictions."""
        places = [figure.top * tenths / 10 for tenths in (5, 3, 7, 9)]
        return max(places, key=lambda p: min(abs(p - self.added), abs(p - self.multiplied)))

    def aiming(self, figure: Figure, target: Fraction, hint: str, success: str) -> Sentence:
        """The sentence that guides a figure's fourth group to a risk.

        It accepts the nearest step of the drag, and otherwise keeps the two predictions apart.
        """
        apart = float(self.multiplied - self.added)
        near = max(0.6 * step_of(figure), min(figure.top / 40, apart / 3))
        value = f"<p11*{self.per}:g>"
        return Sentence(
            {
                f"p11 < {float(target) - near}": f"{value} is too low. {hint}",
                f"p11 > {float(target) + near}": f"{value} is too high. {hint}",
                "": f"**That's about right.** {success}",
            }
        )


def step_of(figure: Figure) -> float:
    """The round risk by which a drag moves, which is at most a hundredth of the axis."""
    power = 10.0 ** math.floor(math.log10(figure.top / 100) + 1e-9)
    return max(size * power for size in (1, 2, 5) if size * power <= figure.top / 99.9)


def draggable(
    figure: Figure, name: str, start: float, percent: bool = False
) -> tuple[Number, Figure]:
    """A setting that starts at a risk, and the figure whose fourth group follows it.

    The setting is in the figure's units, or with `percent`, a percentage.
    """
    unit = 100 if percent else figure.per
    step = step_of(figure)
    default, least, most, stride = (
        float(f"{risk * unit:.14g}") for risk in (start, min(step, start), figure.top, step)
    )
    setting = Number(name, default, least, most, percent)
    bar = Dragged(setting, figure.per / unit, stride)
    return setting, replace(figure, risks=[*figure.risks[:3], bar])


def ratio(value: Fraction) -> str:
    """A ratio, to three significant figures."""
    return short(float(value))


def worked(prompt: str, options: Mapping[str, bool], working: str) -> Question:
    """A question whose options each say whether they are right, and all reply with the working."""
    return Question(prompt, dict.fromkeys(options, working), list(options.values()).index(True))


def _quoted(name: str) -> str:
    return f"“{literal(name)}”"


def _shortened(names: Names) -> Names:
    """The names, with a neutral one in place of any that is too long or that could be confused."""
    a, b, outcome = (" ".join(name.split()) for name in (names.a, names.b, names.outcome))
    if (
        max(len(a), len(b)) > LONGEST_EXPOSURE
        or len(a + b) > LONGEST_PAIR
        or a.lower() == b.lower()
    ):
        a = b = ""
    return Names.of(a, b, outcome if len(outcome) <= LONGEST_OUTCOME else "")
