"""The slide for a trial by subgroup: each subgroup's counts, and a forest plot of differences."""

from interaction_core.basics.formatting import format_level
from interaction_lab.classroom.result_slide.content import Mark, ResultSlide, Row, labels_of, strong
from interaction_lab.report.subgroups import Trial, answer, explanation


def trial_slide(trial: Trial) -> ResultSlide:
    result, differences = trial.result, trial.each("difference")
    values = [v for d in differences for v in (d.estimate, d.lower, d.upper) if v is not None]
    low, high = min(0, *values), max(0, *values)

    def place(value: float) -> float:
        return (value - low) / (high - low) if high > low else 0.5

    rows = []
    for i, (label, difference) in enumerate(zip(labels_of(result.names), differences, strict=True)):
        marks = [Mark("null", place(0), place(0))]
        if difference.lower is not None and difference.upper is not None:
            marks.append(Mark("interval", place(difference.lower), place(difference.upper)))
        if difference.estimate is not None:
            marks.append(Mark("estimate", place(difference.estimate), place(difference.estimate)))
        treated = f"{result.treated_cases[i]:,}/{result.treated_totals[i]:,}"
        control = f"{result.control_cases[i]:,}/{result.control_totals[i]:,}"
        rows.append(Row((label, treated, control), marks))
    # An end of the axis is labelled only if there is room beside the label of 0.
    ticks = [Mark("tick", place(0), place(0), "0")] + [
        Mark("tick", place(end), place(end), trial.counted(end))
        for end in (low, high)
        if abs(place(end) - place(0)) > 0.25
    ]
    return ResultSlide(
        f"The effect of {trial.treatment}, by subgroup",
        (
            "Subgroup",
            "Treated",
            "Control",
            f"Difference per {trial.per:,} ({format_level(result.level)} CI)",
        ),
        rows,
        answer(trial, strong),
        result.warnings,
        explanation(trial),
        ticks,
    )
