"""A lesson on continuous exposures, where RERI depends on each step's size and starting point."""

from functools import cache

import numpy as np

from interaction_core.basics.formatting import format_number
from interaction_core.basics.names import Names
from interaction_core.basics.scales import ODDS
from interaction_core.teaching.worlds import World, odds_ratios_along_steps, reri_of_steps
from interaction_lab.examples import PUBLISHED, STUDIES
from interaction_lab.lessons.further.parts import prediction, ratio_bars
from interaction_lab.lessons.live.figure import Figure
from interaction_lab.lessons.player.steps import (
    Drawing,
    Formula,
    Question,
    Sentence,
    Slider,
    Step,
    SteppedLesson,
)
from interaction_lab.lessons.scenes.drawing import Axes, Axis, Stroke, plot
from interaction_lab.ui.fields import Number

PAPER = PUBLISHED["age_and_bmi"]
COEFFICIENTS = PAPER.numbers("values")
YEARS, KG = PAPER.units
"""The changes in age (years) and in BMI (kg/m²) that the paper's coefficients refer to."""
AGE, BMI = 40.0, 25.0
AGE_STEPS, BMI_STEPS = range(21), range(1, 11)
SLIDERS = [
    Slider(Number("age_step", float(YEARS), 1, AGE_STEPS[-1]), "Step in age"),
    Slider(Number("bmi_step", float(KG), 1, BMI_STEPS[-1]), "Step in BMI"),
    Slider(Number("age", AGE, 0, 70), "Starting age"),
    Slider(Number("bmi", BMI, 0, 35), "Starting BMI"),
]
AMOUNTS = Formula(
    "amounts", [*np.divide(COEFFICIENTS, (YEARS, KG, YEARS * KG)).tolist(), AGE_STEPS[-1]]
)
NAMES = Names.of("older", "heavier")

CHECK = Question(
    "A paper gives RERI for one more year of age and one more unit of BMI. You want it for ten "
    "more years and the same step in BMI. What should you do?",
    {
        "Multiply the paper's RERI by ten": "Odds ratios multiply with each year, so RERI does "
        "not grow in a straight line. Look at how the lines bend.",
        "Work it out again from the model": "Find the three odds ratios for the new steps, from a "
        "starting point that you state, and take RERI from those.",
        "Keep it, because RERI has no units": "RERI has no unit of its own, but it still depends "
        "on the size of each step.",
    },
    right=1,
)


def reri(age_step: float, bmi_step: float, age: float = 0, bmi: float = 0) -> float:
    """RERI for steps in age and BMI from a starting point, all in years and BMI units."""
    return reri_of_steps(COEFFICIENTS, (age / YEARS, bmi / KG), (age_step / YEARS, bmi_step / KG))


def curves(axis: Axis, is_live: bool = True) -> Drawing:
    """RERI against the step in age, from the chosen starting point and from 0.

    Unless it `is_live`, it shows the usual settings, whatever the sliders say.
    """
    axes = Axes(Axis("Step in age (years)", 0, AGE_STEPS[-1], AGE_STEPS[::5]), axis)
    own, origin = (
        [(step, f"{line}_{step}" if is_live else reri(step, KG, *start)) for step in AGE_STEPS]
        for line, start in (("own", (AGE, BMI)), ("origin", (0, 0)))
    )
    start = "your start" if is_live else f"age {AGE:g}, BMI {BMI:g}"
    marks = [
        axes.lines([own], Stroke()),
        axes.lines([origin], Stroke(width=2, dashed=True)),
        axes.label(origin[14], "From age 0, BMI 0", "end"),
        axes.label(own[-1], f"From {start}", "end"),
    ]
    if is_live:
        marks.append(axes.point(("age_step", "origin"), shape="square", size=0.8))
        marks.append(axes.point(("age_step", "own"), size=0.8))
    alt = "RERI grows with the step in age, and does so fastest from age 0 and BMI 0."
    return Drawing(plot(axes, marks, alt))


def fitted_curves() -> dict[str, Drawing]:
    """The curves on an axis that suits each step in BMI, with room to spare."""
    longest = {Axis.reaching("RERI", 1.1 * reri(AGE_STEPS[-1], kg)): kg for kg in BMI_STEPS}
    return {f"bmi_step < {kg + 0.5}": curves(axis) for axis, kg in longest.items()}


def common_outcome() -> Step:
    """The step that compares RERI from odds ratios with RERI from risks, in the same people."""
    counts = STUDIES["utrecht"]
    grouped = World.of(np.divide(counts.cases, counts.totals))
    from_odds, from_risks = grouped.measure("RERI", ODDS) or 0, grouped.measure("RERI") or 0
    return Step(
        "common",
        "Take care: this outcome is common",
        f"High blood pressure is not rare. In this study, {100 * grouped.risks[3]:.0f} of every "
        "100 people who were both older and heavier had it. Odds ratios are then larger than risk "
        "ratios, and a RERI made from them can mislead.\n\nWe can see by how much if we split the "
        f"same people at age {AGE:g} and at BMI {BMI:g}. RERI is **{format_number(from_odds)}** "
        f"from their odds ratios, but only **{format_number(from_risks)}** from their risks. So "
        "trust the curves for how RERI changes, and not for how large it is.",
        Figure(grouped.risks, NAMES, 0.3, "High blood pressure per 100 people"),
    )


@cache
def lesson() -> SteppedLesson:
    (ratios,) = odds_ratios_along_steps(COEFFICIENTS, (AGE / YEARS, BMI / KG), [1], 1)
    bars = ratio_bars(ratios, NAMES, 2, "Odds ratio for high blood pressure")
    single, doubled = (format_number(reri(n * YEARS, n * KG, AGE, BMI)) for n in (1, 2))
    groups = (
        f"“Older” is age {AGE + YEARS:g} in place of {AGE:g}, and “heavier” is a BMI of "
        f"{BMI + KG:g} in place of {BMI:g}."
    )
    guess = prediction(
        "What do you think RERI is if both steps are doubled?",
        {
            "More than four times as large": f"RERI goes from {single} to {doubled}, because odds "
            "ratios multiply with each step.",
            "About twice as large as before": "It roughly doubles when just one of the steps is "
            "doubled.",
            "Exactly the same as before": "The model is the same, but larger steps have larger "
            "effects to combine.",
        },
        answer=0,
    )
    reading = (
        "Going from age <age:g> to <age_end:g> and from BMI <bmi:g> to <bmi_end:g>, RERI is "
        "**<own>**. The same steps from age 0 and BMI 0, where nobody is, give **<origin>**. Both "
        "come from odds ratios of a common outcome, so they may overstate the RERI of risks."
    )
    usual = curves(Axis.reaching("RERI", reri(AGE_STEPS[-1], KG)), is_live=False)
    steps = [
        Step(
            "groups",
            "Make four groups by taking two steps",
            "A Dutch study related high blood pressure to age and to body mass index (BMI), which "
            "is weight allowing for height. Each is a **continuous exposure**, with no “exposed” "
            f"group. So we pick a starting person, aged {AGE:g} with a BMI of {BMI:g}, and take a "
            f"step in each: to age {AGE + YEARS:g}, and to a BMI of {BMI + KG:g}.",
            bars,
        ),
        Step(
            "reri",
            "Now RERI works as usual",
            "The study's logistic regression gives an odds ratio for each of these four people. "
            "The last bar is a little taller than adding predicts, and that "
            f"[thin excess](excess) is a RERI of {single}. But we chose the steps, and could have "
            "chosen others.",
            bars,
            note=groups,
        ),
        Step(
            "guess",
            "Make a guess",
            f"With steps of {YEARS:g} years and {KG:g} units of BMI, RERI is {single}.",
            bars,
            [guess],
            groups,
        ),
        Step(
            "choose",
            "Choose your own steps and starting point",
            "Make either step larger, and RERI climbs. Then move the starting point, and it "
            "changes again.\n\nThe dashed line starts from age 0 and BMI 0. No such person "
            "exists, yet that is where software starts unless it is told otherwise.",
            fitted_curves(),
            [*SLIDERS, Sentence({"": reading})],
            "From the rounded numbers in Table 5 of Knol and colleagues (2007). Their product term "
            "has only one digit, so the solid line is an illustration and not a finding.",
            AMOUNTS,
        ),
        common_outcome(),
        Step(
            "start",
            "Where the starting point enters",
            "The model has three numbers: an odds ratio for a step in age, one for a step in BMI, "
            "and a product term. The product term makes the odds ratio for age depend on a "
            "person's BMI, and the other way round.\n\nThe odds ratio that software prints for age "
            "is the one at a BMI of 0, and the one for BMI is at age 0. Putting those straight "
            "into RERI's formula therefore starts both from 0, without saying so.",
            usual,
        ),
        Step(
            "check",
            "Try it yourself",
            "For a continuous exposure, RERI means nothing without its “from” and “to”. Choose "
            "both inside the data and report them. If the outcome is common, work from risks.",
            usual,
            [CHECK],
        ),
    ]
    settings = [slider.setting for slider in SLIDERS]
    return SteppedLesson(
        "continuous", "What if an exposure comes in amounts?", settings, steps, "choose"
    )
