"""Published values, and values that `reference/make_cases.R` computes in R."""

import json

import pytest
from studies import NHEFS, ROOT

import interaction_core as core

REFERENCE = ROOT / "tests" / "reference"
FILES = {"nhefs.csv": NHEFS, "wcgs-counts.csv": REFERENCE / "data" / "wcgs-counts.csv"}
CASES = [
    case
    for case in json.loads((REFERENCE / "cases.json").read_text())
    if case["group"] in ("tables", "intervals", "models")
]


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["name"])
def test_agrees_with_reference(case):
    arguments = {
        name: core.Exposure(**value) if isinstance(value, dict) else value
        for name, value in case["arguments"].items()
    }
    frame = [core.read_table(FILES[case["data"]]).frame] if "data" in case else []
    result = getattr(core, case["call"])(*frame, **arguments)
    for key, fields in case["expect"].items():
        found = result.overall_test if key == "overall_test" else result[key]
        if fields == "unavailable":
            assert found.estimate is None and found.note
            continue
        for field, (expected, tolerance) in fields.items():
            assert getattr(found, field) == pytest.approx(expected, abs=tolerance), (key, field)
