"""The slide of a result can be drawn for awkward tables."""

import pytest

from interaction_core import analyze_subgroups
from interaction_core.basics.names import Names
from interaction_core.entry.counts import analysis_of_counts
from interaction_core.entry.options import checked_settings
from interaction_lab.classroom.result_slide.counts import counts_slide
from interaction_lab.classroom.result_slide.trial import trial_slide
from interaction_lab.report.subgroups import Trial

AWKWARD = [(0, 5, 6, 9), (3, 0, 0, 0), (9, 2, 1, 4), (1, 9, 9, 10), (10, 10, 10, 3)]


def assert_drawable(slide):
    marks = [mark for row in slide.rows for mark in row.marks]
    assert all(0 <= mark.start <= mark.end <= 1 for mark in marks)
    assert "nan" not in repr(slide)


@pytest.mark.parametrize("cases", AWKWARD)
@pytest.mark.parametrize(
    ("design", "model", "column"),
    [
        ("cohort", None, "totals"),
        ("case-control", None, "totals"),
        ("cohort", "poisson", "person_time"),
    ],
)
def test_every_bar_lies_within_the_figure(cases, design, model, column):
    settings = checked_settings(design, model, "auto", 0.95)
    assert_drawable(
        counts_slide(analysis_of_counts(settings, Names.of(), cases, **{column: [10] * 4}))
    )


@pytest.mark.parametrize("cases", [*AWKWARD, (0, 0, 0, 0)])
@pytest.mark.parametrize("interval", ["auto", "delta"])
def test_every_interval_lies_within_the_figure(cases, interval):
    result = analyze_subgroups(
        treated_cases=cases[:2],
        treated_totals=[10, 10],
        control_cases=cases[2:],
        control_totals=[10, 10],
        interval=interval,
    )
    assert_drawable(trial_slide(Trial(result)))
