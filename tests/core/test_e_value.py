"""E-values, against R's EValue package and the equation that defines them."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from scipy.optimize import approx_fprime
from scipy.stats import norm
from studies import NHEFS, UTRECHT

import interaction_core as core
from interaction_core import (
    Exposure,
    InputError,
    analyze,
    analyze_coefficients,
    analyze_counts,
    e_value,
)
from interaction_core.questions.e_value import attainable_e_value

DEMENTIA = [17, 64, 6, 158], [605, 1790, 364, 2988]


def of_table(table, order=(0, 1, 2, 3), exposure="a", interval="delta"):
    result = analyze_counts(*([row[i] for i in order] for row in table), interval=interval)
    found = e_value(result, exposure)
    return found.estimate, found.limit


def left_at(strength, result, f0, f1):
    """The least that a positive IC can be, with a confounder of this strength."""
    p00, p10, p01, p11 = (result[f"risk_{c}"].estimate for c in ("00", "10", "01", "11"))
    k = strength**2 / (2 * strength - 1)
    return (p11 - k * p01) * (f1 + (1 - f1) / k) - (k * p10 - p00) * (f0 + (1 - f0) / k)


@pytest.mark.parametrize(
    ("table", "in_r"), [(UTRECHT, (1.7997, 1.3280)), (DEMENTIA, (2.5375, 1.4429))]
)
def test_agrees_with_r(table, in_r):
    assert of_table(table) == approx(in_r, abs=1e-4)


def test_a_negative_ic_is_that_of_the_reversed_second_exposure():
    assert of_table(UTRECHT, (2, 3, 0, 1)) == approx(of_table(UTRECHT))


def test_a_confounder_of_b_is_that_of_a_with_the_exposures_swapped():
    assert of_table(UTRECHT, exposure="b") == approx(of_table(UTRECHT, (0, 2, 1, 3)))


def test_a_protective_exposure_solves_the_equation():
    result = analyze_counts([300, 100, 150, 60], [1000, 1000, 1000, 500])
    assert left_at(e_value(result).estimate, result, 1 / 2, 1 / 3) == approx(0, abs=1e-10)


@pytest.mark.parametrize("interval", ["auto", "delta", "mover"])
def test_the_limit_is_1_exactly_when_the_interval_shown_holds_0(interval):
    for both in range(1, 30):
        result = analyze_counts([3, 6, 7, both], [40] * 4, interval=interval)
        found, ic = e_value(result), result["IC"]
        assert (found.limit == 1) == (ic.lower <= 0 <= ic.upper)
        assert 1 <= found.limit <= found.estimate and (found.estimate == 1) == (both == 10)


def test_adjusted_risks_solve_the_equation(nhefs):
    result = analyze(nhefs, "died", "A", "B", covariates=["cigarettes"])
    f0, f1 = nhefs.groupby("B").A.mean()
    assert left_at(e_value(result).estimate, result, f0, f1) == approx(0, abs=1e-10)


def test_weights_set_the_shares_exposed():
    frame = pd.DataFrame({"a": [0, 1, 0, 1], "b": [0, 0, 1, 1], "w": [5, 1, 1, 3]})
    frame["y"], frame["n"] = UTRECHT
    weighted = analyze(frame, "y", "a", "b", totals="n", weights="w")
    population = analyze_counts(frame.y * frame.w, frame.n * frame.w)
    assert e_value(weighted).estimate == approx(e_value(population).estimate)


def test_what_has_no_e_value_is_refused(nhefs):
    refused = {
        "needs the four groups' risks": [
            analyze_counts(*UTRECHT, design="case-control"),
            analyze_counts(UTRECHT[0], person_time=UTRECHT[1]),
            analyze(nhefs, "died", "A", "B", time="months"),
            analyze(nhefs, "bmi", "A", "B", model="linear"),
        ],
        "how many people": [
            analyze_coefficients([0.1, 0.2, 0.3], ratio="RR", baseline_risk=0.01),
            analyze(nhefs, "died", "A", Exposure("bmi"), model="standardised"),
        ],
        "“A only” is 0 or 100%": [analyze_counts([2, 0, 3, 9], [20] * 4)],
        "two exposures": [None],
    }
    for message, results in refused.items():
        for result in results:
            with pytest.raises(InputError, match=message):
                e_value(result)
    with pytest.raises(InputError, match="Choose a or b"):
        e_value(analyze_counts(*UTRECHT), "c")


def test_pooled_risks_solve_the_equation():
    stacked = pd.read_csv(NHEFS.with_name("nhefs-imputed.csv"))
    result = analyze(stacked, "died", "male", Exposure("age", cut=50), imputation=".imp")
    f0, f1 = stacked.groupby(stacked.age >= 50).male.mean()
    assert left_at(e_value(result).estimate, result, f0, f1) == approx(0, abs=1e-10)


def test_a_confounder_weaker_than_the_published_value_can_remove_utrechts_interaction():
    """U multiplies the risk by E. At each level of B, one arm all have U, and 1/E of the other."""
    cases, totals = map(np.array, UTRECHT)
    result = core.analyze_counts(cases=cases, totals=totals, interval="delta")
    strength = attainable_e_value(result, "a").estimate
    with_u = np.array([1, 1 / strength, 1 / strength, 1])
    raised = 1 + (strength - 1) * with_u  # how far U raises each group's risk
    everyone = [np.average(raised[i : i + 2], weights=totals[i : i + 2]) for i in (0, 0, 2, 2)]
    unconfounded = cases / totals / raised * everyone
    assert unconfounded @ [1, -1, -1, 1] == approx(0, abs=1e-10)
    assert strength < core.e_value(result).estimate - 0.1


@pytest.mark.parametrize("table", [UTRECHT, DEMENTIA, ([45, 12, 50, 500], [2250, 250, 1250, 1250])])
def test_our_limit_is_where_the_delta_interval_of_our_bound_reaches_0(table):
    """The bound is a function of the shares of the eight cells, which are multinomial."""
    cases, totals = map(np.array, table)
    strength = attainable_e_value(analyze_counts(cases, totals, interval="delta"), "a").limit
    k = strength**2 / (2 * strength - 1)

    def bound(cells):
        sizes = cells[:4] + cells[4:]
        p00, p10, p01, p11 = cells[:4] / sizes
        f0, f1 = sizes[1] / sizes[:2].sum(), sizes[3] / sizes[2:].sum()
        return (p11 - k * p01) * (f1 + (1 - f1) / k) - (k * p10 - p00) * (f0 / k + 1 - f0)

    cells = np.append(cases, totals - cases) / totals.sum()
    slopes = approx_fprime(cells, bound, 1e-9)
    variance = slopes @ (np.diag(cells) - np.outer(cells, cells)) @ slopes / totals.sum()
    assert bound(cells) == approx(norm.ppf(0.975) * np.sqrt(variance), rel=1e-4)
