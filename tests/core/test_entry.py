"""Rows as people give them: grouped, dated, coded or stacked. Expected values are R's."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from studies import ROOT

from interaction_core import Exposure, InputError, analyze, read_table
from interaction_core.rows.grouped import frequency_columns
from interaction_core.rows.missing_codes import far_codes

LOGISTIC_RERI, COX_RERI = approx(2.8204, abs=1e-4), approx(0.9609, abs=1e-4)


def frame_of(name):
    return read_table(ROOT / "tests" / "files" / name).frame


@pytest.fixture
def base():
    return frame_of("base.csv")


def said(result):
    return " ".join(result.warnings)


def test_cases_with_totals_or_controls(base):
    events = analyze(frame_of("grouped_events_n.csv"), "cases", "a", "b", totals="total")
    assert events["IC"] == analyze(base, "y", "a", "b")["IC"] and events.n == 300
    controls = frame_of("grouped_case_control.csv")
    result = analyze(controls, "cases", "a", "b", noncases="controls", design="case-control")
    assert result["RERI"].estimate == LOGISTIC_RERI and not result.warnings


@pytest.mark.parametrize(
    "options",
    [{"covariates": [Exposure("race", categorical=True)]}, {"strata": "race"}, {"cluster": "race"}],
    ids=lambda options: next(iter(options)),
)
def test_grouped_rows_give_what_their_people_do(base, options):
    grouped = base.groupby(["a", "b", "race"]).y.agg(["sum", "size"]).reset_index()
    options |= {"interval": "delta"}
    counted = analyze(grouped, "sum", "a", "b", totals="size", **options)["RERI"]
    people = analyze(base, "y", "a", "b", **options)["RERI"]
    assert (counted.estimate, counted.se) == approx((people.estimate, people.se), rel=1e-5)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({}, "If it counts the cases in a group, give the totals"),
        ({"totals": "controls"}, "Data row 4 has 46 in “cases”, but a total of only 39"),
        ({"totals": "controls", "noncases": "n"}, "one, and not both"),
        ({"noncases": "controls", "count": "n"}, "Give no count"),
        ({"noncases": "controls", "model": "poisson"}, "for a yes/no outcome"),
    ],
)
def test_grouped_rows_that_cannot_be_right(options, message):
    with pytest.raises(InputError, match=message):
        analyze(frame_of("grouped_case_control.csv").assign(n=1), "cases", "a", "b", **options)


def test_a_frequency_table_is_noticed_and_people_are_not(base, nhefs):
    assert "“n” counts the people" in said(analyze(frame_of("freq.csv"), "y", "a", "b"))
    assert not analyze(frame_of("freq.csv"), "y", "a", "b", count="n").warnings
    assert frequency_columns(frame_of("freq.csv").rename(columns={"n": "Anzahl"})) == ["Anzahl"]
    for frame in (base, base.head(30), nhefs, nhefs.head(40), base.rename(columns={"t": "count"})):
        assert frequency_columns(frame) == []


def test_one_status_code_is_the_event():
    frame, death = frame_of("status_012.csv"), Exposure("y", reference=0, exposed=2)
    result = analyze(frame, death, "a", "b", time="t")
    assert result["RERI"].estimate == COX_RERI and "counts as censored" in said(result)
    with pytest.raises(InputError, match="say which is the event"):
        analyze(frame, "y", "a", "b", time="t")


def test_codes_1_and_2_say_which_was_taken_as_the_event():
    frame = frame_of("w_yes1no2.csv")
    assert "2 was taken as the event" in said(analyze(frame, "y", "a", "b"))
    assert "taken as" not in said(analyze(frame, Exposure("y", exposed=1), "a", "b"))


@pytest.mark.parametrize(
    "written", [lambda d: d, lambda d: d.dt.date, lambda d: d.dt.strftime("%Y-%m-%d")]
)
def test_follow_up_from_two_dates(base, written):
    start = pd.Timestamp("2019-03-01") + pd.to_timedelta(base.id * 3, unit="D")
    frame = base.assign(
        start=written(start), end=written(start + pd.to_timedelta(base.t, unit="D"))
    )
    assert analyze(frame, "y", "a", "b", dates=["start", "end"])["RERI"].estimate == COX_RERI
    rates = analyze(frame, "y", "a", "b", dates=["start", "end"], model="poisson")
    assert rates["IC"] == analyze(frame, "y", "a", "b", time="t", model="poisson")["IC"]
    with pytest.raises(InputError, match="Data row 1 has “start” before “end”"):
        analyze(frame, "y", "a", "b", dates=["end", "start"])
    with pytest.raises(InputError, match="give two columns of dates"):
        analyze(frame, "y", "a", "b", time="end")
    frame.loc[0, "end"] = None
    assert "“end” is missing in 1" in said(analyze(frame, "y", "a", "b", dates=["start", "end"]))


@pytest.mark.parametrize("start", ["01/02/2020", 18293])
def test_what_might_be_a_date_is_not_guessed_at(base, start):
    with pytest.raises(InputError, match="“start” must hold dates"):
        analyze(base.assign(start=start, end="2024-01-01"), "y", "a", "b", dates=["start", "end"])


def test_a_bound_can_be_cut_only_where_its_side_is_known(base):
    frame = frame_of("age_90plus.csv")
    for cut in (50, 75):
        bounded, exact = (analyze(f, "y", "a", Exposure("age", cut=cut)) for f in (frame, base))
        assert bounded.counts == exact.counts and bounded.n == 300
    with pytest.raises(InputError, match="“>75”, which could lie on either side"):
        analyze(frame, "y", "a", Exposure("age", cut=78))
    low = base.assign(age=base.age.astype(str).mask(base.age < 40, "<40"))
    assert analyze(low, "y", "a", Exposure("age", cut=40)).counts == (
        analyze(base, "y", "a", Exposure("age", cut=40)).counts
    )


def test_the_result_says_how_each_covariate_entered(base):
    def adjusted(*covariates):
        return analyze(
            base, "y", "a", "b", covariates=covariates, model="logistic", interval="delta"
        )

    result = adjusted(Exposure("race", categorical=True), "wt")
    assert result.adjusted_for == ("race (3 categories)", "wt (linear trend)")
    assert "Adjusted for race (3 categories), wt (linear trend)" in repr(result)
    assert "only 3 whole-number values" in said(adjusted("race"))
    assert "“id” looks like an identifier" in said(adjusted("id"))
    assert "entered" not in said(adjusted(Exposure("race"), "age", "t"))
    assert "identifier" not in said(adjusted("age", "wt", "t"))


@pytest.mark.parametrize("codes", [(0, 1), (1, 2)])
def test_a_covariate_with_two_numbers_is_two_categories(base, codes):
    frame = base.assign(white=np.where(base["race"] == 1, *codes))
    as_numbers, as_categories = (
        analyze(frame, "y", "a", "b", covariates=[white], model="logistic", interval="delta")
        for white in ("white", Exposure("white", categorical=True))
    )
    assert as_numbers.adjusted_for == as_categories.adjusted_for == ("white (2 categories)",)
    assert as_numbers["RERI"].estimate == approx(as_categories["RERI"].estimate)


@pytest.mark.parametrize(
    ("values", "codes"),
    [
        ([1, 2, 3, 4, 5, 7, 9], [7, 9]),
        ([1, 2, 3, 4, 5, 6, 7, 99], [99]),
        ([0, 1, 2, 3, 4, 5, 7], []),
    ],
)
def test_every_code_beyond_a_scale_is_queried(values, codes):
    assert far_codes(pd.Series(np.repeat(values, 10))) == codes


@pytest.mark.parametrize("column", ["_Imputation_", "Imputation_", ".imp", "_mi_m", "_mj", "_MJ"])
def test_stacked_imputations_are_refused_by_name(base, column):
    stacked = pd.concat([base.assign(**{column: copy}) for copy in range(1, 6)])
    with pytest.raises(InputError, match=f"“{column}” shows that these data are 5 stacked copies"):
        analyze(stacked, "y", "a", "b")
    assert analyze(stacked[stacked[column] == 1], "y", "a", "b").n == 300
