"""The Stata code against the rules in Stata's manual, and its formulas against the result.

Stata itself is not run. `rules_broken` reads the code as the manual's entry for `reri` describes
its syntax, and the formulas given to `nlcom` are evaluated at the fitted coefficients.
"""

import math
import re

import pytest
from exported_studies import STUDIES, analysis_of, rate_table
from pytest import approx
from studies import HAMMOND, UTRECHT, analysis_of_counts

from interaction_core.basics.models import BINARY, COHORT, models_for
from interaction_core.basics.names import CORNERS
from interaction_lab.exports.stata_code import stata_code

RERI_RUNS = {"binreg", "logistic", "nbreg", "poisson", "stcox", "stintcox", "stintreg", "streg"}
OTHER_FITS = {"glm", "clogit"}
SETTING_UP = {"clear", "import", "input", "end", "expand", "replace", "stset", "margins", "nlcom"}


def commands(code):
    """Each command as its words, its weight and its options, without comments or rows of data."""
    for line in code.replace("///\n", "").splitlines():
        if line[0].isalpha():
            main, _, options = line.partition(", ")
            weight = re.search(r"\[(\w)weight = \w+\]", main)
            words = re.sub(r"\[\wweight.*?\]", "", main).split()
            yield words, weight and weight[1], re.findall(r"\w+(?:\(.*?\))?", options)


def rules_broken(code):
    broken, stset_weight = [], None
    for words, weight, options in commands(code):
        through_reri = words[0] == "reri"
        name, *variables = words[through_reri:]
        if name == "stset":
            stset_weight = weight
        if name in SETTING_UP:
            continue
        survival = name.startswith("st")
        exposures = variables[not survival :][:2]
        rules = {
            "a known command": name in RERI_RUNS | OTHER_FITS,
            "an outcome, except after stset": (variables[0] == "y") != survival,
            "no weights with efron": not ("efron" in options and (weight or stset_weight)),
            "weights only in stset": not (name in ("stcox", "streg") and weight),
            "stset first": name not in ("stcox", "streg") or "stset" in code,
        }
        if through_reri:
            rules |= {
                "a command that reri runs": name in RERI_RUNS,
                "two plain exposures": exposures == ["A", "B"],
                "no other link in binreg": not {"or", "hr", "rd"} & set(options),
                "poisson is told its errors": name != "poisson" or "vce(" in " ".join(options),
                "the version is named": "Stata 18" in code,
            }
        broken += [f"{name}: {rule}" for rule, kept in rules.items() if not kept]
    return broken


def computed_by_nlcom(analysis):
    """Each measure that `nlcom` names, with the fitted values in place of `_b[...]`."""
    ratios = {c: analysis[f"ratio_{c}"].estimate for c in CORNERS[1:]}
    values = {}
    if analysis.model.ratio:
        a, b, both = map(math.log, ratios.values())
        values = {"A": a, "B": b, "A#B": both - a - b, "B#A": both - a - b}
    for i, corner in enumerate(CORNERS, start=1):
        key = f"{analysis.model.outcome.level}_{corner}"
        values[f"{i}._at"] = analysis[key].estimate if key in analysis.measures else None
    found = {}
    for line in stata_code(analysis).splitlines():
        if term := re.search(r"\((\w+): (.*)\)(?: ///|, level)", line):
            formula = re.sub(
                r"_b\[(.*?)\]",
                lambda name: f"({values[re.sub(r'[1c][.](?=[AB])', '', name[1])]})",
                term[2],
            )
            found[term[1]] = eval(formula, {"exp": math.exp})
    return found


def assert_sound(analysis):
    code = stata_code(analysis)
    assert rules_broken(code) == []
    computed = computed_by_nlcom(analysis)
    assert computed == approx({key: analysis[key].estimate for key in computed})
    assert "\nreri " in code or ("RERI" if analysis.model.ratio else "IC") in computed


@pytest.mark.parametrize("case", [case for case in STUDIES if case != "fixed-time"])  # it has none
def test_rows(case, nhefs):
    assert_sound(analysis_of(case, nhefs))


@pytest.mark.parametrize("model", models_for(COHORT, BINARY))
def test_tables(model):
    assert_sound(analysis_of_counts(*UTRECHT, model))


def test_a_rate_table_keeps_its_model_based_errors():
    assert_sound(rate_table("auto"))
    assert "vce(oim)" in stata_code(rate_table("auto"))


def test_hammonds_code_prints_ic_and_reri():
    assert {"IC", "RERI"} <= set(computed_by_nlcom(analysis_of_counts(*HAMMOND)))


def test_matched_sets_are_fitted_by_clogit(nhefs):
    code = stata_code(analysis_of("logistic matched", nhefs))
    assert STUDIES["logistic matched"].strata and "clogit y i.A##i.B" in code


@pytest.mark.parametrize(
    "code",
    [
        "* Stata 18\nstset time [pweight = w], failure(y)\nreri stcox A B, efron",
        "* Stata 18\nreri glm y A B, level(95)",
        "* Stata 18\nreri poisson y A B, level(95)",
        "* Stata 18\nreri logistic y i.A i.B, level(95)",
        "reri logistic y A B, level(95)",
    ],
)
def test_the_rules_catch_bad_code(code):
    assert len(rules_broken(code)) == 1
