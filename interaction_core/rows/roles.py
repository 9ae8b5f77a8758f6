"""The role that each column plays in an analysis: outcome, exposure, covariate and so on."""

from collections.abc import Hashable
from dataclasses import dataclass

from interaction_core.errors import InputError, quoted
from interaction_core.rows.exposure import Exposure

Choice = Hashable | Exposure
"""A column's name, or an `Exposure` that also says which of its values to compare."""


@dataclass(frozen=True)
class Roles:
    """The columns chosen for each role. The fields are `analyze`'s arguments of the same names."""

    outcome: Choice
    a: Choice
    b: Choice
    covariates: tuple[Choice, ...] = ()
    count: Hashable = None
    weights: Hashable = None
    cluster: Hashable = None
    strata: Hashable = None
    time: Hashable = None
    entry: Hashable = None
    between: tuple[Hashable, ...] = ()
    totals: Hashable = None
    noncases: Hashable = None
    dates: tuple[Hashable, ...] = ()
    survey_strata: Hashable = None
    subset: Hashable = None
    imputation: Hashable = None
    c: Choice = None
    """The third exposure of `analyze_three`."""

    @property
    def is_grouped(self) -> bool:
        """Whether the outcome column counts the cases in a group, beside totals or non-cases."""
        return self.totals is not None or self.noncases is not None

    @property
    def has_further_terms(self) -> bool:
        """Whether a model needs more than two exposures and their product: covariates or curves."""
        curved = (isinstance(x, Exposure) and x.knots is not None for x in (self.a, self.b))
        return bool(self.covariates) or any(curved)

    @property
    def identifiers(self) -> tuple[Hashable, ...]:
        """The columns whose values are only told apart, and never read as numbers."""
        return self.cluster, self.strata, self.survey_strata

    @property
    def columns(self) -> list[Hashable]:
        """The name of every column that has a role, once each."""
        choices = [
            choice
            for field, value in vars(self).items()
            for choice in (value if field in ("covariates", "between", "dates") else [value])
        ]
        return [name for name in dict.fromkeys(map(column_name, choices)) if name is not None]


def column_name(choice: Choice) -> Hashable:
    return choice.column if isinstance(choice, Exposure) else choice


def check_one_role_each(roles: Roles) -> None:
    """Raise `InputError` if an exposure is not named, or a column is given two roles.

    The cluster and strata columns may also have another role.
    """
    if roles.a is None or roles.b is None:
        raise InputError("Name two exposures, a and b.")
    given = [
        ("the outcome", roles.outcome),
        ("exposure A", roles.a),
        ("exposure B", roles.b),
        ("exposure C", roles.c),
        *(("a covariate", choice) for choice in roles.covariates),
        ("the count", roles.count),
        ("the weight", roles.weights),
        ("the time", roles.time),
        ("the entry time", roles.entry),
        *(("an end of the interval", name) for name in roles.between),
        ("the totals", roles.totals),
        ("the non-cases", roles.noncases),
        *(("a date", name) for name in roles.dates),
        ("the subpopulation", roles.subset),
        ("the number of the imputation", roles.imputation),
    ]
    for groups in roles.identifiers:
        if not isinstance(groups, str | int | tuple | None):
            raise InputError("For clusters and strata, give a column's name, not its values.")
    taken: dict[Hashable, str] = {}
    for role, choice in given:
        name = column_name(choice)
        if not isinstance(name, Hashable):
            raise InputError(f"For {role}, give one column's name; got {quoted(name)}.")
        if name is not None and name in taken:
            raise InputError(f"{quoted(name)} is both {taken[name]} and {role}. Give it one role.")
        taken[name] = role
