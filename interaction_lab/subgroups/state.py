"""The subgroups page's inputs, its link, and its analysis."""

from urllib.parse import quote_plus

from interaction_core import InputError, analyze_subgroups
from interaction_lab.examples import TRIALS
from interaction_lab.report.subgroups import Trial
from interaction_lab.subgroups.lines import ORDERS
from interaction_lab.subgroups.table import Factor
from interaction_lab.ui.address import Query
from interaction_lab.ui.controls import LEVEL_FIELD, level_of, required
from interaction_lab.ui.example_address import ExampleAddress
from interaction_lab.ui.fields import LONGEST_NAME, Choice, Flag, Number, Text

LONGEST_TABLE = 10_000
LONGEST_IN_LINK = 6_000
"""The most characters that the table may take in a link, since proxies refuse longer addresses."""
GOALS = {"avoid": "One to avoid", "achieve": "One to achieve"}
ARMS = {"treated": "Treated", "control": "Control"}
PLANNED = {"yes": "Yes", "no": "No", "unknown": "Not stated"}
INTERVALS = {"auto": "Profile likelihood", "delta": "Delta method (Wald)"}
ABOUT_THE_TABLE = ("first", "order", "factor")
"""The fields that hold answers about one table, and mean nothing for the next."""

ADDRESS = ExampleAddress(
    "subgroups",
    [
        Text("table", longest=LONGEST_TABLE),
        Text("treatment"),
        Text("outcome"),
        Choice("goal", "avoid", GOALS),
        Choice("first", None, ARMS),
        Choice("order", None, ORDERS),
        Number("factor", None),
        Number("examined", None),
        Choice("planned", "unknown", PLANNED),
        Choice("interval", "auto", INTERVALS),
        LEVEL_FIELD,
        Flag("present"),
    ],
    study=("table", "treatment", "outcome"),
    settings=("examined", "planned", *ABOUT_THE_TABLE),
)


def load(query: Query) -> list[str]:
    """Set the inputs from a link, and return its problems. One with no table opens an example."""
    if "table" not in query:
        query = next(iter(TRIALS.values())).query | query
    problems = ADDRESS.load(query)
    if matching_example():
        ADDRESS.treat_as_example()
    return problems


def link() -> Query:
    """The query that shares the inputs. `table` stays even if blank, or an example would open."""
    query = {name: text for name, text in ADDRESS.query().items() if text or name == "table"}
    if not ADDRESS["present"]:
        del query["present"]
    if len(quote_plus(query["table"], errors="replace")) > LONGEST_IN_LINK:
        query["table"] = ""
    return query


def matching_example() -> str | None:
    return next((key for key, trial in TRIALS.items() if ADDRESS.holds(trial.query)), None)


def take_table(text: str, pasted: bool) -> None:
    """Store the box's new text. A paste withdraws the answers that were about the old table."""
    ADDRESS["table"] = text[:LONGEST_TABLE]
    if pasted or not text.strip():
        for name in ABOUT_THE_TABLE:
            ADDRESS[name] = None


def trial(factor: Factor, control_first: bool) -> Trial:
    """Analyse the subgroups of one factor. It raises `InputError` if an input is not valid."""
    if len(factor.rows) < 2:
        raise InputError("There is only one subgroup so far. Add a line for each of the others.")
    columns = list(zip(*(row.counts for row in factor.rows), strict=True))
    treated, control = (columns[2:], columns[:2]) if control_first else (columns[:2], columns[2:])
    prefix = f"{factor.heading}: " if factor.heading else ""
    result = analyze_subgroups(
        treated_cases=treated[0],
        treated_totals=treated[1],
        control_cases=control[0],
        control_totals=control[1],
        names=[(prefix + row.name)[:LONGEST_NAME] for row in factor.rows],
        desirable=required(ADDRESS["goal"], "choice of an outcome to avoid or to achieve")
        == "achieve",
        interval=required(ADDRESS["interval"], "interval method"),
        level=level_of(ADDRESS),
    )
    ADDRESS.check("examined")
    examined = ADDRESS["examined"]
    if examined is not None and not (1 <= examined <= 10_000 and examined == int(examined)):
        raise InputError("The number of comparisons must be a whole number from 1 to 10,000.")
    return Trial(
        result,
        (ADDRESS["treatment"] or "").strip() or "treatment",
        (ADDRESS["outcome"] or "").strip() or "the outcome",
        {"yes": True, "no": False}.get(ADDRESS["planned"]),
        None if examined is None else int(examined),
    )
