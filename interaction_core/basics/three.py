"""Three exposures: their eight groups, the user's names for them, and the measures.

The groups are the four corners of A and B without C, and then the same four with C. Write p101
for the risk with A and C but not B. Then

    IC without C = p110 - p100 - p010 + p000
    IC with C    = p111 - p101 - p011 + p001
    IC3          = IC with C - IC without C
    RERI3        = IC3 / p000
    RERI_total   = (p111 - p100 - p010 - p001 + 2 p000) / p000
    ln PRISM3    = IC3 with -ln(1 - p) in place of each p

The last four do not depend on which exposure is called the third.
"""

from dataclasses import dataclass

from interaction_core.basics.measures import INTERACTION, Contrast, Measure, Quotient, Weights
from interaction_core.basics.measures import measures_of as two_way_measures
from interaction_core.basics.models import Model
from interaction_core.basics.names import CORNERS, Names, opposite
from interaction_core.basics.scales import COMPLEMENTARY_LOG, LOG_OF, RISK

GROUPS = tuple(corner + c for c in "01" for corner in CORNERS)
"""The digits of A, B and C in each group. Every run of eight values is in this order."""
AT_GROUP: tuple[Weights, ...] = tuple(tuple(int(i == j) for j in range(8)) for i in range(8))
BY_LEVEL: dict[str, Weights] = {
    "without_c": (*INTERACTION, 0, 0, 0, 0),
    "with_c": (0, 0, 0, 0, *INTERACTION),
}
THREE_WAY: Weights = (-1, 1, 1, -1, *INTERACTION)
TOTAL: Weights = (2, -1, -1, 0, -1, 0, 0, 1)


@dataclass(frozen=True)
class ThreeNames(Names):
    """Words for the outcome, and for each of three exposures when present and when absent."""

    c: str
    not_c: str

    @classmethod
    def adding(cls, names: Names, c: str = "", not_c: str = "") -> "ThreeNames":
        """Two exposures' names with those of a third, which has a neutral one if it is blank."""
        c = c.strip() or "C"
        return cls(
            names.a, names.b, names.outcome, names.not_a, names.not_b, c, not_c or opposite(c)
        )

    @property
    def first_two(self) -> Names:
        return Names(self.a, self.b, self.outcome, self.not_a, self.not_b)

    @property
    def levels_of_c(self) -> tuple[str, str]:
        return self.not_c, self.c

    @property
    def groups(self) -> tuple[str, ...]:
        """A label for each of the eight groups, which gives the level of every exposure."""
        return tuple(", ".join(self.all_levels(group)) for group in range(8))

    def all_levels(self, group: int) -> tuple[str, str, str]:
        return (*self.levels(group % 4), self.levels_of_c[group // 4])


def measures_of(model: Model, design: str) -> dict[str, Measure | str]:
    """Everything that is reported, by key: a measure, or the reason why there is none."""
    ic, scale = two_way_measures(model, design)["IC"], model.ratio_scale
    no_risks = ic if isinstance(ic, str) else ""
    measures: dict[str, Measure | str] = {
        "IC3": no_risks or Contrast(RISK, THREE_WAY),
        "RERI3": Quotient(scale, THREE_WAY, AT_GROUP[0]),
        "PRISM3": no_risks or Contrast(COMPLEMENTARY_LOG, THREE_WAY, logged=True),
        "RERI_total": Quotient(scale, TOTAL, AT_GROUP[0]),
    }
    for level, weights in BY_LEVEL.items():
        measures[f"IC_{level}"] = no_risks or Contrast(RISK, weights)
        measures[f"RERI_{level}"] = Quotient(scale, weights, AT_GROUP[0])
    for group, weights in zip(GROUPS, AT_GROUP, strict=True):
        measures[f"risk_{group}"] = no_risks or Contrast(RISK, weights, within=(0.0, 1.0))
    for group, weights in zip(GROUPS[1:], AT_GROUP[1:], strict=True):
        measures[f"ratio_{group}"] = Contrast(LOG_OF[scale], (-1, *weights[1:]), logged=True)
    return measures
