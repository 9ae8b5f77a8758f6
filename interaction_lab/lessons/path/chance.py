"""Lesson 6: intervals and p-values, and the false differences between subgroups."""

from collections.abc import Sequence
from functools import cache
from urllib.parse import urlencode

from interaction_core import analyze_subgroups
from interaction_core.basics.formatting import format_number, format_p
from interaction_core.questions.subgroups import chance_of_any
from interaction_core.result import Estimate, SubgroupResult
from interaction_core.teaching.subgroup_trials import trials_of
from interaction_core.teaching.worlds import World
from interaction_lab.charts.base import BLUE, INK
from interaction_lab.examples import TRIALS
from interaction_lab.lessons.path.intervals import benefit, interval_picture
from interaction_lab.lessons.player.steps import (
    Again,
    Buttons,
    Drawing,
    Link,
    Question,
    Sentence,
    Step,
    SteppedLesson,
)
from interaction_lab.lessons.scenes.drawing import Axis
from interaction_lab.subgroups.table import table_in
from interaction_lab.ui.fields import Choice, Number

SAME = World((0.20, 0.14, 0.20, 0.14))
"""A drug (A) that prevents 6 cases per 100 in men, and in women (B)."""
HALVED = World((0.20, 0.14, 0.20, 0.17))
"""The same drug, if it did half as much in women."""
TRUTH, REAL_DIFFERENCE = -100 * SAME.parts.a, 100 * HALVED.parts.interaction
PER_ARM, MANY, SEED = 300, 100, 4
DRAWS = range(1, 13)
DRAW = Number("draw", 1, DRAWS[0], DRAWS[-1])
RUNS = Number("runs", 1, DRAWS[0], DRAWS[-1])
SHOWN = Choice("shown", "1", ("1", "20", "100"))
SIZES = {"1": "1,200 people", "4": "4 times as many", "16": "16 times as many"}
SIZE = Choice("size", "1", SIZES)
AXIS = Axis("Strokes prevented per 100 people", -10, 20, (-10, 0, 10, 20))
GAP_AXIS = Axis("Effect in men minus effect in women", -25, 25, (-20, -10, 0, 10, 20))
SIMULATED = "These trials are simulated by the computer."


def number(value: float) -> str:
    return format_number(value, decimals=1)


def p_of(estimate: Estimate) -> str:
    return format_p(estimate.p_value or 1)


def significant(estimate: Estimate) -> bool:
    return (estimate.p_value or 1) < 0.05


def is_split(trial: SubgroupResult) -> bool:
    """Whether the drug's effect is significant in just one of the two subgroups."""
    return significant(trial["difference_1"]) != significant(trial["difference_2"])


def stack(
    estimates: Sequence[Estimate], axis: Axis, truth: float, stressed: list[bool], colour: str = INK
) -> Drawing:
    alt = f"{len(estimates)} confidence intervals, of which {sum(stressed)} stand out."
    return interval_picture(
        [("", benefit(e)) for e in estimates], axis, truth, alt, stressed, colour=colour
    )


def two_subgroups(
    trial: SubgroupResult, names: Sequence[str], axis: Axis, truth: float | None
) -> Drawing:
    effects = trial["difference_1"], trial["difference_2"]
    rows = [(f"{name}: {p_of(e)}", benefit(e)) for name, e in zip(names, effects, strict=True)]
    alt = " ".join(f"{label}, from {number(s[1])} to {number(s[2])}." for label, s in rows)
    return interval_picture(rows, axis, truth, alt)


def one_trial(effects: Sequence[Estimate]) -> list[Step]:
    """The steps about a single effect: its estimate, its interval and its p-value."""
    spans = [benefit(effect) for effect in effects]
    misses = [not lower <= TRUTH <= upper for _, lower, upper in spans]
    first = f"{number(spans[0][1])} to {number(spans[0][2])}"
    return [
        Step(
            "vary",
            "The same trial, a different answer",
            "In a **trial**, chance decides who gets a drug and who does not. We have invented a "
            f"drug, so we know the truth: it prevents {TRUTH:.0f} strokes in every 100 people.\n\n"
            f"Our trial gives it to {PER_ARM} men, and compares them with {PER_ARM} others. Run "
            "the trial several times, with new men each time. A result below zero would mean more "
            "strokes with the drug.",
            {
                f"runs = {n}": interval_picture(
                    [("", span) for span in spans[:n]],
                    AXIS,
                    TRUTH,
                    f"The estimates of {n} trials, scattered around the truth.",
                    limits=False,
                )
                for n in DRAWS
            },
            [
                Again(RUNS, "Run the trial again"),
                Sentence(
                    {
                        f"runs = {n}": f"Trial {n} finds **{number(spans[n - 1][0])}** strokes "
                        "prevented per 100. The drug never changes. Only the luck of who took part "
                        "does."
                        for n in DRAWS
                    }
                ),
            ],
            SIMULATED,
        ),
        Step(
            "interval",
            "An honest answer is a range",
            "A real trial is run once, and nobody can see the dashed line. So it reports a 95% "
            "confidence interval around its estimate. The method is built to catch the truth in "
            "about 95 trials out of 100.",
            {
                "shown = 1": interval_picture([(first, spans[0])], AXIS, TRUTH, f"From {first}."),
                **{f"shown = {n}": stack(effects[:n], AXIS, TRUTH, misses[:n]) for n in (20, MANY)},
            },
            [
                Buttons(SHOWN, "Show:", {"1": "One trial", "20": "20 trials", "100": "100 trials"}),
                Sentence(
                    {
                        "shown = 1": f"This trial says that anything from **{first}** fits its "
                        "data. The whole range is the answer, and not just the dot.",
                        **{
                            f"shown = {n}": f"Of these {n} intervals, **{n - sum(misses[:n])}** "
                            "catch the truth. Any that miss it are drawn thick."
                            for n in (20, MANY)
                        },
                    }
                ),
            ],
            SIMULATED,
        ),
        Step(
            "significant",
            "“Significant” is only a label",
            "“No effect” is 0 for a difference, and 1 for a ratio. If the interval leaves that "
            "value out, the p-value is below 0.05, and the result is called **significant**. Our "
            "drug works in every one of these trials. Run a few, and see how often it earns the "
            "label.",
            {
                f"draw = {n}": interval_picture(
                    [(p_of(effects[n - 1]), spans[n - 1])],
                    AXIS,
                    TRUTH,
                    f"From {number(spans[n - 1][1])} to {number(spans[n - 1][2])}.",
                )
                for n in DRAWS
            },
            [
                Again(DRAW, "Run the trial again"),
                Sentence(
                    {
                        f"draw = {n}": "This one is **significant**: its interval leaves out zero."
                        if significant(effects[n - 1])
                        else "This one is **not significant**. That does not mean that the drug "
                        "does nothing. The interval holds zero, but it also holds "
                        f"{number(spans[n - 1][2])}. The trial simply cannot tell."
                        for n in DRAWS
                    }
                ),
            ],
            SIMULATED,
        ),
    ]


def comparing(trials: Sequence[SubgroupResult]) -> list[Step]:
    """The steps about two subgroups, in which the drug's effect is first equal and then is not."""
    split = [is_split(trial) for trial in trials]
    fooled = [significant(trial["absolute"]) for trial in trials]
    larger = {size: trials_of(HALVED, PER_ARM * int(size), MANY, SEED) for size in SIZES}
    found = {size: [significant(t["absolute"]) for t in runs] for size, runs in larger.items()}

    men, women, gap = (
        benefit(trials[0][key]) for key in ("difference_1", "difference_2", "absolute")
    )
    first_gap = (
        f"{number(men[0])} − {number(women[0])} = {number(gap[0])}, with an interval from "
        f"{number(gap[1])} to {number(gap[2])}"
    )

    def verdict(n: int) -> str:
        if not split[n - 1]:
            return "This time both subgroups get the same label. Run it again."
        in_men = significant(trials[n - 1]["difference_1"])
        first, second = ("men", "women") if in_men else ("women", "men")
        return (
            f"It is significant in {first}, but not in {second}. A paper might say that the drug "
            f"works only in {first}, and it would be **wrong**."
        )

    return [
        Step(
            "subgroups",
            "Significant here, but not there",
            "Now the trial has as many women as men, and looks at each **subgroup** separately. "
            f"The drug prevents exactly {TRUTH:.0f} strokes per 100 in both. Run it a few times.",
            {
                f"draw = {n}": two_subgroups(trials[n - 1], ("Men", "Women"), AXIS, TRUTH)
                for n in DRAWS
            },
            [
                Again(DRAW, "Run the trial again"),
                Sentence({f"draw = {n}": verdict(n) for n in DRAWS}),
            ],
            SIMULATED,
        ),
        Step(
            "test",
            "Test the difference itself",
            f"In {MANY} such trials, the drug was significant in just one subgroup **{sum(split)} "
            "times**. Comparing labels is like tossing a coin.\n\nThe right way is to subtract one "
            "effect from the other, and give that difference its own interval and p-value. That "
            "is the **test of interaction**.",
            stack([trial["absolute"] for trial in trials], GAP_AXIS, 0, fooled),
            [
                Sentence(
                    {
                        "": f"The first trial's difference was {first_gap}. Here are all {MANY}. "
                        "The true difference is zero, and the test of interaction is fooled in "
                        f"only **{sum(fooled)}**, which are drawn thick. On average it is fooled 5 "
                        "times in 100."
                    }
                )
            ],
            SIMULATED,
        ),
        Step(
            "size",
            "Real differences are hard to find",
            f"Now we change the truth. The drug prevents {TRUTH:.0f} strokes per 100 in men, but "
            f"only {TRUTH - REAL_DIFFERENCE:.0f} in women. How large must a trial be to notice?",
            {
                f"size = {size}": stack(
                    [t["absolute"] for t in runs], GAP_AXIS, REAL_DIFFERENCE, found[size], BLUE
                )
                for size, runs in larger.items()
            },
            [
                Buttons(SIZE, "Each trial has:", SIZES),
                Sentence(
                    {
                        f"size = {size}": f"The test of interaction is significant in "
                        f"**{sum(hits)} of {MANY}** trials, drawn in blue."
                        for size, hits in found.items()
                    }
                ),
                Sentence(
                    {
                        "size = 16": "It takes a huge trial to find the difference most of the "
                        "time. These intervals are narrow, too. A narrow interval does rule things "
                        "out: here, any difference as large as 10.",
                        "": "So “no significant interaction” does not mean that there is none. "
                        "A wide interval means that the trial cannot tell. Only a narrow one can "
                        "show that a difference is too small to matter.",
                    }
                ),
            ],
            SIMULATED,
        ),
    ]


def star_signs() -> Step:
    example = TRIALS["star_signs"]
    rows = table_in(example.query["table"]).factors[0].rows
    counts = list(zip(*(row.counts for row in rows), strict=True))
    trial = analyze_subgroups(
        treated_cases=counts[0],
        treated_totals=counts[1],
        control_cases=counts[2],
        control_totals=counts[3],
    )
    axis = Axis("Deaths prevented per 100 people", -6, 6, (-6, -3, 0, 3, 6))
    return Step(
        "stars",
        "Aspirin and the stars",
        "A real trial, called ISIS-2, showed that aspirin saves lives after a heart attack. As a "
        "warning, its authors split the patients by star sign. By pure luck, aspirin seemed to "
        f"fail for Gemini and Libra, and the test of interaction gave {p_of(trial['absolute'])}.",
        two_subgroups(trial, [row.name for row in rows], axis, None),
        [
            Question(
                "A trial tests 20 unrelated ways of splitting its patients, and none of them truly "
                "matters. Guess the chance that at least one test is significant.",
                dict.fromkeys(
                    ("About 5%", "About 25%", "About 65%"),
                    f"It is **{chance_of_any(0.05, 20):.0%}**, because each test escapes being "
                    "fooled 95 times in 100, and 0.95 multiplied by itself 20 times is only "
                    f"{1 - chance_of_any(0.05, 20):.2f}. So ask how many subgroups were tried, and "
                    "whether this one was chosen before anyone saw the results.",
                ),
                right=None,
            ),
            Link(
                "Open this trial in the app's subgroups calculator",
                f"subgroups?{urlencode(example.query)}",
            ),
        ],
        "ISIS-2 was published in 1988. Its numbers are taken here from a later account.",
    )


@cache
def lesson() -> SteppedLesson:
    trials = trials_of(SAME, PER_ARM, MANY, SEED)
    uneven = analyze_subgroups(
        treated_cases=[140, 21],
        treated_totals=[1000, 150],
        control_cases=[200, 30],
        control_totals=[1000, 150],
    )
    check = Step(
        "check",
        "Try it yourself",
        "Read the whole interval, and not just the label. Compare subgroups with a test of "
        "interaction, and ask how many were tried. Here is a new, invented trial.",
        two_subgroups(uneven, ("Younger", "Older"), AXIS, None),
        [
            Question(
                "What does this trial show about the drug in older people?",
                {
                    "It seems to do nothing for them": "Not significant does not mean no effect. "
                    "Their estimate is just the same as that for the younger people.",
                    "It seems to help them about as much": "The two estimates are equal. There "
                    "were fewer older people, so their interval is wider, and that alone changes "
                    "the label. The trial cannot be sure about them, but it gives no reason to "
                    "think that they differ.",
                    "It seems to work less well for them": "The two estimates are equal, and only "
                    "their certainty differs. To claim that the effects differ, you would need a "
                    "test of interaction.",
                },
                right=1,
            )
        ],
    )
    steps = [
        *one_trial([t["difference_1"] for t in trials]),
        *comparing(trials),
        star_signs(),
        check,
    ]
    return SteppedLesson(
        "chance", "Could it just be chance?", [RUNS, DRAW, SHOWN, SIZE], steps, "subgroups"
    )
