"""Pooled imputations. The values from R's mitools are among the reference cases."""

from functools import partial

import numpy as np
import pandas as pd
import pyreadstat
import pytest
from pytest import approx
from scipy import stats
from studies import ROOT, numbers

from benchmarks.designs.surveys import analyse_survey, survey
from interaction_core import Exposure, InputError, analyze, read_table
from interaction_core.rows.imputations import imputation_column

ROLES = "died", "male", "heavy"


@pytest.fixture(scope="module")
def stacked():
    return read_table(ROOT / "datasets" / "nhefs-imputed.csv").frame


def rubin(rows, complete):
    """The pooled estimate, its error, its degrees of freedom and the missing information."""
    m, values = len(rows), [row.estimate for row in rows]
    between = (1 + 1 / m) * np.var(values, ddof=1)
    total = np.mean([row.se**2 for row in rows]) + between
    share = between / total
    old, observed = (m - 1) / share**2, (complete + 1) / (complete + 3) * complete * (1 - share)
    df, r = old * observed / (old + observed), share / (1 - share)
    return np.mean(values), np.sqrt(total), df, (r + 2 / (df + 3)) / (r + 1)


def assert_pooled(found, rows, complete):
    value, se, df, missing = rubin(rows, complete)
    assert (found.estimate, found.se) == approx((value, se))
    assert found.upper == approx(value + stats.t.ppf(0.975, df) * se)
    return missing


@pytest.mark.parametrize("model", ["standardised", "logistic", "modified-poisson", "least-squares"])
def test_the_product_term_and_the_coefficients_follow_rubins_rules(stacked, model):
    options = {"covariates": ["age"], "model": model, "interval": "delta"}
    result = analyze(stacked, *ROLES, imputation=".imp", **options)
    each = [analyze(stacked[stacked[".imp"] == i], *ROLES, **options) for i in range(1, 6)]
    missing = assert_pooled(result["product"], [one["product"] for one in each], 1629 - 5)
    assert_pooled(result.coefficients["age"], [one.coefficients["age"] for one in each], 1629 - 5)
    assert f"missing information is {missing:.0%}" in result["product"].note
    assert result.overall_test.p_value == approx(result["product"].p_value)
    assert result.n == 1629 and "left out" not in str(result.warnings).lower()


def test_imputations_of_a_survey_start_from_its_degrees_of_freedom():
    rng = np.random.default_rng(2)
    frame = survey(rng, strata=12, in_each_unit=50)
    flips = rng.random((4, len(frame))) < 0.1
    copies = [
        frame.assign(b=frame.b.mask(flip, 1 - frame.b), m=i + 1) for i, flip in enumerate(flips)
    ]
    for cluster, complete in (("unit", 12), (None, frame.inside.sum() - 12)):
        options = {"subset": "inside", "cluster": cluster}
        result = analyse_survey(pd.concat(copies), imputation="m", **options)
        assert_pooled(result["IC"], [analyse_survey(c, **options)["IC"] for c in copies], complete)


def test_an_imputed_amount_is_compared_between_the_same_values_in_every_copy(nhefs):
    rng, frame = np.random.default_rng(3), nhefs.dropna(subset="bmi")
    copies = [frame.assign(bmi=frame.bmi + rng.normal(size=len(frame)), m=i) for i in (1, 2, 3)]
    lower, upper = pd.concat(copies).bmi.quantile([0.25, 0.75])
    options = {"time": "months", "covariates": ["age"]}
    result = analyze(pd.concat(copies), "died", "A", Exposure("bmi"), imputation="m", **options)
    ends = Exposure("bmi", reference=lower, exposed=upper)
    each = [analyze(copy, "died", "A", ends, **options)["product"] for copy in copies]
    assert_pooled(result["product"], each, len(frame) - 5)
    assert result.overall_test.p_value == approx(result["product"].p_value)
    assert "not pooled" in result["pAI_a"].note and result["pAI_b"].lower is not None


def test_identical_copies_of_matched_sets_add_no_information(nhefs):
    copies = pd.concat([nhefs.assign(m=i) for i in (1, 2)])
    options = {"strata": "birth_state", "interval": "delta"}
    one, pooled = (
        analyze(nhefs, "died", "A", "B", **options),
        analyze(copies, "died", "A", "B", imputation="m", **options),
    )
    assert (pooled["RERI"].se, pooled.n) == (approx(one["RERI"].se), one.n)


def test_each_programs_layout_gives_the_same_result(stacked):
    expected = numbers(analyze(stacked, *ROLES, imputation=".imp")["RERI"])
    number, person = stacked[".imp"], stacked.groupby(".imp").cumcount()
    rest = stacked.drop(columns=".imp")
    incomplete = person.isin(person[stacked.heavy.isna()])
    layouts = {
        "_Imputation_": rest.assign(_Imputation_=number)[number > 0],
        "Imputation_": rest.assign(
            Imputation_=number.astype(str).replace("0", "Original data").astype("category")
        ),
        "_mi_m": rest.assign(_mi_m=number, _mi_id=person)[(number == 0) | incomplete],
        "_mj": rest.assign(_mj=number, _mi=person).sort_values("_mi"),
    }
    for name, frame in layouts.items():
        assert numbers(analyze(frame, *ROLES, imputation=name)["RERI"]) == approx(expected), name


@pytest.mark.parametrize(
    ("change", "options", "message"),
    [
        (lambda d: d.iloc[:-3], {}, "number 5 has 1,626 rows, and number 1 has 1,629"),
        (lambda d: d[d[".imp"] < 2], {}, "from 2 to 200 imputations"),
        (lambda d: d.assign(**{".imp": d[".imp"].replace(3, np.nan)}), {}, "has nothing"),
        (lambda d: d.assign(heavy=d.heavy.mask(d[".imp"] == 4, d.male)), {}, "Imputation 4 cannot"),
        (lambda d: d, {"interval": "bca"}, "cannot pool imputations"),
    ],
    ids=range(5),
)
def test_what_cannot_be_pooled_is_named(stacked, change, options, message):
    with pytest.raises(InputError, match=message):
        analyze(change(stacked), *ROLES, imputation=".imp", **options)


def test_losing_over_a_tenth_of_the_people_points_to_imputation(stacked):
    original = stacked[stacked[".imp"] == 0]
    warnings = " ".join(analyze(original, *ROLES).warnings)
    assert f"{original.heavy.isna().mean():.0%} of the people were left out" in warnings
    assert "Multiple imputation" in warnings
    few = pd.concat([original.dropna(), original[original.heavy.isna()].head(50)])
    assert "imputation" not in " ".join(analyze(few, *ROLES).warnings)


def test_copies_under_a_name_that_may_mean_something_else_get_a_warning(stacked):
    renamed = stacked[stacked[".imp"] > 0].rename(columns={".imp": "imp"})
    assert "as stacked imputations do" in " ".join(analyze(renamed, *ROLES).warnings)


def test_statas_wide_style_is_not_taken_for_a_pooled_analysis(stacked, tmp_path):
    wide = stacked.loc[stacked[".imp"] == 0, list(ROLES)].reset_index(drop=True)
    assert "wide style" not in str(analyze(wide, *ROLES).warnings)
    for number in range(1, 6):
        wide[f"_{number}_heavy"] = stacked.heavy[stacked[".imp"] == number].to_numpy()
    pyreadstat.write_dta(wide, tmp_path / "wide.dta")
    frame = read_table(tmp_path / "wide.dta").frame
    for exposure in ("heavy", "_1_heavy"):
        warnings = str(analyze(frame, "died", "male", exposure).warnings)
        assert "“_1_heavy” and “_2_heavy” are imputations in Stata's wide style" in warnings


@pytest.mark.parametrize(
    ("file", "column", "write"),
    [
        ("stata.dta", "_mi_m", pyreadstat.write_dta),
        ("sas.xpt", "_Imputation_", pyreadstat.write_xport),
        (
            "spss.sav",
            "Imputation_",
            partial(pyreadstat.write_sav, variable_value_labels={"Imputation_": {0: "Original"}}),
        ),
    ],
)
def test_imputations_are_pooled_from_each_programs_own_file(stacked, tmp_path, file, column, write):
    write(stacked[[".imp", *ROLES]].rename(columns={".imp": column}), tmp_path / file)
    frame = read_table(tmp_path / file).frame
    assert imputation_column(frame) == column
    found = analyze(frame, *ROLES, imputation=column)["IC"]
    each = [analyze(stacked[stacked[".imp"] == i], *ROLES, interval="delta") for i in range(1, 6)]
    assert (found.estimate, found.se) == approx(rubin([one["IC"] for one in each], 1629 - 4)[:2])
