"""A cohort's table, as a lesson's address carries it in the calculator's own parameters."""

from collections.abc import Mapping
from dataclasses import dataclass
from urllib.parse import urlencode

from interaction_core.basics.counts import Counts, checked_counts
from interaction_core.basics.models import COHORT
from interaction_core.basics.names import Names
from interaction_core.errors import InputError
from interaction_lab.ui.fields import Field, Numbers, Text

COUNT_FIELDS = [Numbers(name, (None,) * 4) for name in ("cases", "totals", "noncases")]
NAME_FIELDS = [Text(name) for name in ("a", "b", "outcome")]


@dataclass(frozen=True)
class OwnTable:
    """The counts and the names of a table, with the parameters of the link that gave them."""

    counts: Counts
    names: Names
    query: Mapping[str, str]

    @property
    def source(self) -> str:
        """The table as an ASCII query string."""
        return urlencode(self.query, safe=",", errors="replace")


def table_in(query: Mapping[str, str]) -> OwnTable | None:
    """The table in an address, if there is one. It raises `InputError` if that cannot be used."""
    if not query.keys() & {field.name for field in COUNT_FIELDS}:
        return None
    if query.get("design", COHORT) != COHORT or "person_time" in query:
        raise InputError(
            "The lessons need risks, which a case-control study or a table of rates does not give."
        )
    fields: list[Field] = [*COUNT_FIELDS, *NAME_FIELDS]
    given = [field for field in fields if query.get(field.name)]
    values = {}
    for field in given:
        try:
            values[field.name] = field.read(query[field.name])
        except ValueError as rule:
            raise InputError(f"In the link, {field.name} cannot be read: {rule}.") from None
    if "cases" not in values:
        raise InputError("The link gives no cases.")
    names = Names.of(*(values.get(field.name, "") for field in NAME_FIELDS))
    cases, totals, noncases = (values.get(field.name) for field in COUNT_FIELDS)
    counts = checked_counts(cases, totals, noncases, names, case_control=False)
    return OwnTable(counts, names, {field.name: field.write(values[field.name]) for field in given})
