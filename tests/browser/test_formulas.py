"""The formulas that the optional lessons work out in the browser, held against the core."""

import itertools
import json

from pytest import approx
from test_live_arithmetic import CALL

from interaction_core import analyze_coefficients
from interaction_core.teaching.worlds import World, reri_of_steps
from interaction_lab.lessons.further.attribution import REMOVAL
from interaction_lab.lessons.further.causal_pies import CAUSES
from interaction_lab.lessons.further.continuous import AMOUNTS
from interaction_lab.lessons.player.page import FOLDER
from interaction_lab.lessons.script import joined


def facts_at(page, formula, settings):
    source = f"{joined(FOLDER / 'formulas.js')}export const tested = FORMULAS.{formula.name};"
    calls = json.dumps([[each, formula.constants] for each in settings])
    return json.loads(page.evaluate(CALL, [source, "tested", calls]))


def test_the_risks_of_every_set_of_pies(page):
    sets = list(itertools.product((0, 1), repeat=9))
    settings = [{f"class_{i}": bool(on) for i, on in enumerate(each, 1)} for each in sets]
    for each, facts in zip(sets, facts_at(page, CAUSES, settings), strict=True):
        assert facts["risks"] == approx(World.of_causes([0.1 * on for on in each]).risks)
        assert facts["shared"] == sum(each[5:])


def test_the_share_that_removing_an_exposure_prevents(page):
    pairs = [(gene, 100 - gene) for gene in (*range(1, 100), 30.5)]
    settings = [{"gene": gene, "smoking": smoking} for gene, smoking in pairs]
    for (gene, smoking), facts in zip(pairs, facts_at(page, REMOVAL, settings), strict=True):
        result = analyze_coefficients([0.04, 1.33, 0.49], prevalence=[gene / 100, smoking / 100])
        assert facts["gene_share"] == approx(100 * result["pAI_b"].estimate)
        assert facts["smoking_share"] == approx(100 * result["pAI_a"].estimate)


def test_reri_for_steps_in_age_and_bmi(page):
    knol, names = [0.34, 0.33, -0.01], ("age", "bmi", "age_step", "bmi_step")
    grid = list(itertools.product((0, 40, 70), (0, 22.5, 35), (1, 7.5, 20), (1, 2, 10)))
    found = facts_at(page, AMOUNTS, [dict(zip(names, each, strict=True)) for each in grid])
    for (age, bmi, years, kg), facts in zip(grid, found, strict=True):
        for line, start in (("own", (age / 5, bmi / 2)), ("origin", (0, 0))):
            for name, step in ((line, years), *((f"{line}_{n}", n) for n in range(21))):
                assert facts[name] == approx(reri_of_steps(knol, start, (step / 5, kg / 2)))
