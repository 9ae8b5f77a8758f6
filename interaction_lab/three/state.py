"""The inputs of the page for three exposures, its link, and its analysis."""

from interaction_core.analysis.three import ThreeAnalysis
from interaction_core.basics.models import CASE_CONTROL, COHORT
from interaction_core.basics.three import ThreeNames
from interaction_core.entry.options import checked_settings
from interaction_core.entry.three_counts import analysis_of_eight_counts, eight_counts
from interaction_lab.ui.address import Query
from interaction_lab.ui.controls import (
    DESIGN_LABELS,
    LEVEL_FIELD,
    NAME_FIELDS,
    level_of,
    names_in,
    required,
)
from interaction_lab.ui.example_address import ExampleAddress
from interaction_lab.ui.fields import Choice, Numbers, Text

INTERVALS = {"auto": "Profile likelihood", "delta": "Delta method (Wald)"}
COUNTS = ("cases", "totals", "noncases")
EXAMPLE = {
    "cases": "12,10,48,48,22,33,41,104",
    "totals": "245,114,128,96,323,382,134,207",
    "noncases": "233,104,80,48,301,349,93,103",
    "a": "male sex",
    "b": "older age",
    "c": "heavy smoking",
    "outcome": "death",
}
ORIGIN = (
    "The example is ten years' deaths among 1,629 smokers in the NHEFS cohort. Heavy smoking is "
    "20 or more cigarettes a day, and older age is 50 or over. Type in any box to start your own."
)

ADDRESS = ExampleAddress(
    "three",
    [
        *(Numbers(name, [None] * 8) for name in COUNTS),
        *NAME_FIELDS,
        Text("c"),
        Choice("design", COHORT, DESIGN_LABELS),
        Choice("interval", "auto", INTERVALS),
        LEVEL_FIELD,
    ],
    study=tuple(EXAMPLE),
)


def load(query: Query) -> list[str]:
    """Set the inputs from a link, and return its problems. One with no study opens the example."""
    own = {name: text for name, text in query.items() if name in EXAMPLE}
    if not own or (own.items() <= EXAMPLE.items() and len(own) >= len(EXAMPLE) - 1):
        problems = ADDRESS.load(query | EXAMPLE)
        ADDRESS.treat_as_example()
        return problems
    return ADDRESS.load(query)


def second_column() -> str:
    """The field that holds the counts beside the cases."""
    return "noncases" if ADDRESS["design"] == CASE_CONTROL else "totals"


def link() -> Query:
    """The query that shares the inputs, without the column that the design does not use."""
    unused = set(COUNTS) - {"cases", second_column()}
    return {name: text for name, text in ADDRESS.query().items() if text and name not in unused}


def names() -> ThreeNames:
    return ThreeNames.adding(names_in(ADDRESS), ADDRESS["c"] or "")


def blank_boxes() -> int:
    """How many counts are still to be typed. Text that is no number raises `InputError`."""
    ADDRESS.check("cases", second_column())
    return [*ADDRESS["cases"], *ADDRESS[second_column()]].count(None)


def analysis() -> ThreeAnalysis:
    """Analyse the counts. It raises `InputError` if an input is not valid."""
    design = required(ADDRESS["design"], "study design")
    interval = required(ADDRESS["interval"], "interval method")
    settings = checked_settings(design, None, interval, level_of(ADDRESS))
    counts = eight_counts(names(), ADDRESS["cases"], ADDRESS[second_column()], design)
    return analysis_of_eight_counts(settings, names(), counts)
