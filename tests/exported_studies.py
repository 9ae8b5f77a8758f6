"""A study for every model, and for every design that changes the exported code."""

import pytest
from studies import analysis_of_rows

from interaction_core import Exposure
from interaction_core.basics.models import BINARY, COUNT, MEASUREMENT, MODELS, TIME
from interaction_core.basics.names import Names
from interaction_core.entry.counts import analysis_of_counts
from interaction_core.entry.options import checked_settings
from interaction_core.rows.roles import Roles

BETWEEN = ("last_year_alive", "first_year_dead")
LITTLE_EXERCISE = Exposure("exercise", reference="moderate", exposed="little")
TEN_YEARS_OLDER = Exposure("age", reference=40, exposed=50)
BY_OUTCOME = {
    BINARY: Roles("died", "A", "B", ("exercise", "bmi")),
    MEASUREMENT: Roles("sbp_1982", "A", "B", ("bmi",)),
    COUNT: Roles("cigarettes", "A", "B", ("exercise",)),
    TIME: Roles("died", "A", "B", ("bmi",), time="months"),
}
STUDIES = {name: BY_OUTCOME[model.outcome] for name, model in MODELS.items()} | {
    "modified-poisson weighted": Roles("died", "A", "B", weights="bmi", cluster="cigarettes"),
    "standardised separate": Roles("died", "A", "B", ("bmi",)),
    "standardised levels": Roles("died", LITTLE_EXERCISE, "A", ("education", "age")),
    "standardised continuous": Roles("died", TEN_YEARS_OLDER, "A", ("bmi",), cluster="cigarettes"),
    "standardised weighted": Roles("died", "A", "B", ("age", "exercise"), weights="bmi"),
    "logistic levels": Roles("died", LITTLE_EXERCISE, TEN_YEARS_OLDER),
    "logistic continuous": Roles("died", TEN_YEARS_OLDER, "A"),
    "logistic matched": Roles("died", "A", "B", strata="birth_state"),
    "poisson person-time": Roles("died", "A", "B", time="months"),
    "cox stratified": Roles(
        "died", "A", "B", ("bmi",), strata="exercise", cluster="cigarettes", time="months"
    ),
    "cox weighted": Roles("died", "A", "B", weights="bmi", time="months"),
    "cox between": Roles(None, "A", "B", between=BETWEEN),
    "weibull between": Roles(None, "A", "B", between=BETWEEN),
}
every_study = pytest.mark.parametrize("case", STUDIES)


def analysis_of(case, frame, interval="delta", **options):
    options = ({"at": 60} if case.startswith("fixed-time") else {}) | options
    return analysis_of_rows(frame, STUDIES[case], case.split()[0], interval, **options)


def rate_table(interval):
    settings = checked_settings("cohort", "poisson", interval, 0.9)
    return analysis_of_counts(
        settings, Names.of(), [12, 20, 31, 44], person_time=[1200.5, 800, 950, 410.25]
    )
