"""Complex surveys. The values from R's survey package are among the reference cases."""

import numpy as np
import pytest
from pytest import approx
from scipy import stats
from studies import ROOT, numbers

from benchmarks.designs.surveys import analyse_survey, survey
from interaction_core import InputError, analyze, read_table

ROLES = "high_cholesterol", "female", "over_59"
DESIGN = {"weights": "WTMEC2YR", "cluster": "SDMVPSU", "survey_strata": "SDMVSTRA"}


@pytest.fixture(scope="module")
def nhanes():
    return read_table(ROOT / "datasets" / "nhanes.csv").frame


@pytest.fixture
def small():
    return survey(np.random.default_rng(1), strata=10, in_each_unit=60)


def linearised_se(frame, inside):
    """The error of the weighted risk with both exposures, straight from its definition."""
    weight = frame.weight * frame.a * frame.b * inside
    influence = weight * (frame.y - np.average(frame.y, weights=weight)) / weight.sum()
    totals = influence.groupby([frame.stratum, frame.unit]).sum().groupby(level=0)
    return np.sqrt(totals.apply(lambda u: len(u) * u.var() if len(u) > 1 else u @ u).sum())


def test_a_unit_outside_the_subpopulation_stays_in_the_design(small):
    small.loc[(small.stratum < 3) & (small.unit == 0), "inside"] = 0
    result = analyse_survey(small, subset="inside")
    assert result["risk_11"].se == approx(linearised_se(small, small.inside))
    assert result.n == small.inside.sum() and "Left out" not in str(result.warnings)
    ic = result["IC"]  # 17 units in 10 strata leave 7 degrees of freedom
    assert (ic.upper - ic.estimate) / ic.se == approx(stats.t.ppf(0.975, 7))
    assert "only 7 more sampling units" in str(result.warnings)
    missing = analyse_survey(small.assign(y=small.y.where(small.inside == 1)))
    assert numbers(missing["RERI"]) == approx(numbers(result["RERI"]))


def test_a_stratum_with_one_unit_follows_the_stated_rule(small):
    lone = small[(small.stratum > 0) | (small.unit == 0)]
    result = analyse_survey(lone)
    assert result["risk_11"].se == approx(linearised_se(lone, 1))
    assert "only one sampling unit in 1 of its strata" in str(result.warnings)


def test_without_clusters_each_person_is_a_unit(small):
    result = analyse_survey(small, cluster=None, subset="inside")
    people = small.assign(unit=range(len(small)))
    assert result["risk_11"].se == approx(linearised_se(people, small.inside))


@pytest.mark.parametrize("interval", ["auto", "mover", "fieller", "delta", "profile"])
def test_every_interval_uses_t_and_agrees_with_its_p_value(small, interval):
    p = analyse_survey(small, model="logistic", interval=interval)["RERI"].p_value
    reri = analyse_survey(small, model="logistic", interval=interval, level=1 - p)["RERI"]
    assert min(abs(reri.lower), abs(reri.upper)) < 1e-4
    plain = analyse_survey(small.assign(one=1), model="logistic", interval=interval)["product"]
    assert (plain.upper - plain.estimate) / plain.se == approx(stats.t.ppf(0.975, 10))


def test_a_subset_of_a_simple_study_is_just_those_rows(small):
    kept = analyze(small[small.inside == 1], "y", "a", "b")
    assert numbers(analyze(small, "y", "a", "b", subset="inside")["IC"]) == numbers(kept["IC"])


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"cluster": "stratum"}, "No survey stratum has two sampling units"),
        ({"subset": "weight", "weights": None}, "must be 1 for the people to analyse"),
        ({"count": "weight", "weights": None}, "one row for each person"),
        ({"interval": "bootstrap"}, "cannot follow a survey's design"),
        ({"robust": False}, "need robust errors"),
    ],
)
def test_what_cannot_be_done_is_named(small, options, message):
    with pytest.raises(InputError, match=message):
        analyse_survey(small, **options)


def test_nhanes_units_are_never_merged_across_strata(nhanes):
    whole = analyze(nhanes, *ROLES, **DESIGN)
    guessed = analyze(nhanes, *ROLES, **DESIGN | {"survey_strata": None})
    assert numbers(guessed["RERI"]) == numbers(whole["RERI"])
    assert "afresh in each stratum" in str(guessed.warnings)
    assert "NHANES" not in str(whole.warnings)
    assert "design is not used" in str(analyze(nhanes, *ROLES).warnings)


def test_nhanes_strata_never_become_baseline_hazards(nhanes):
    timed = nhanes.assign(years=np.random.default_rng(1).uniform(1, 9, len(nhanes)))
    whole = analyze(timed, *ROLES, time="years", **DESIGN)
    misread = analyze(
        timed, *ROLES, time="years", **DESIGN | {"survey_strata": None}, strata="SDMVSTRA"
    )
    assert numbers(misread["RERI"]) == numbers(whole["RERI"])
