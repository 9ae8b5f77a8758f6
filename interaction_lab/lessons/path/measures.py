"""Lesson 2: IC, RERI and AP are one gap, measured in three ways."""

from dataclasses import replace

from interaction_core.basics.names import Names
from interaction_core.teaching.worlds import World
from interaction_lab.lessons.live.figure import Dragged, Figure
from interaction_lab.lessons.path.parts import INVENTED, short
from interaction_lab.lessons.player.steps import (
    Buttons,
    Cards,
    Question,
    Sentence,
    Step,
    SteppedLesson,
)
from interaction_lab.ui.fields import Choice, Number

START = World((0.02, 0.08, 0.10, 0.25))
BOTH = Number("risk_11", 100 * START.risks[3], 10, 40, percent=True)
TRIED = Number("tried", BOTH.default, BOTH.minimum, BOTH.maximum, percent=True)
GROUPS = {"without": "Smokers without diabetes", "with": "Smokers with diabetes"}
TREAT = Choice("treat", "without", GROUPS)
WELL = [short(1 - risk, 100) for risk in START.risks]
TAKEAWAY = (
    "IC, RERI and AP are one gap, measured in three ways, and all are 0 when the effects add."
)
IC_DEFINED = (
    "The real risk minus that prediction is the **interaction contrast**, or **IC**. It is "
    "outlined on the last bar."
)


def readings(per: int) -> dict[str, str]:
    """How each measure that the bars can show is made, with risks counted in `per` people."""
    gap = f"[<IC*{per}:g>](numerator)"
    return {
        "IC": f"IC is the gap itself: {gap} per {per:,} people with both.",
        "RERI": f"RERI is the gap divided by the background risk: {gap} ÷ "
        f"[<p00*{per}:g>](denominator) = **<RERI>**.",
        "AP": f"AP is the gap divided by the whole last bar: {gap} ÷ [<p11*{per}:g>](denominator) "
        "= **<AP>**.",
        "S": "**S**, the synergy index, is all that lies above the background, divided by the two "
        f"separate effects: [<joint*{per}:g>](numerator) ÷ [(<a_without_b*{per}:g> + "
        f"<b_without_a*{per}:g>)](denominator) = **<S>**. It is 1 when the effects add.",
    }


READINGS = readings(100) | {
    "PRISM": f"**PRISM** looks at the people who stay well. That is {WELL[0]} in 100 with neither, "
    f"{WELL[1]} with smoking and {WELL[2]} with diabetes. If those two cuts multiplied, "
    "<escaping_apart*100> in 100 with both would stay well. In fact <escaping11*100:g> do. PRISM "
    "is <escaping_apart*100> ÷ <escaping11*100:g> = **<PRISM>**, and is 1 if the two agree.",
}
MEASURE = Choice("measure", "IC", READINGS)
FIGURE = Figure(
    [*START.risks[:3], Dragged(BOTH)],
    Names.of("smoking", "diabetes"),
    top=0.4,
    title="Heart attacks per 100 people",
    ghosts=("added",),
)


def lesson() -> SteppedLesson:
    p00, p10, p01, _ = (short(risk, 1000) for risk in START.risks)
    people = replace(FIGURE, view="people", people=1000, title="Heart attacks in 1,000 people")
    steps = [
        Step(
            "gap",
            "The gap has a name",
            f"Here the background risk of a heart attack is {short(START.risks[0], 100)} per 100. "
            f"[Smoking](a) adds {short(START.parts.a, 100)}, and [diabetes](b) adds "
            f"{short(START.parts.b, 100)}, so adding predicts {short(START.parts.additive, 100)} "
            f"for people with both.\n\n{IC_DEFINED} Drag that bar. Can you make IC zero, and then "
            "negative?",
            replace(FIGURE, risks=[*START.risks[:3], Dragged(TRIED)], lit="IC"),
            [
                Sentence(
                    {"": "IC is <p11*100:g> − <added*100:g> = [<IC*100:g>](numerator) per 100."}
                ),
                Sentence(
                    {
                        "IC > 0": "That [excess](excess) is the number of extra heart attacks in "
                        "100 people with both, beyond what adding predicts.",
                        "IC = 0": "The effects add exactly, so there is no additive interaction.",
                        "": "That is a [shortfall](shortfall): the two together do less than "
                        "adding predicts.",
                    }
                ),
            ],
            INVENTED,
        ),
        Step(
            "treat",
            "Why it matters: who should be treated?",
            "You have 1,000 doses of a treatment that undoes all the harm of smoking. It would "
            f"take a smoker without diabetes from a risk of {p10} per 1,000 down to {p00}. It "
            f"would take a smoker with diabetes from the last group's risk down to {p01}. Each dot "
            "is one person, and the pale grey ones stay well.",
            people,
            [
                Buttons(TREAT, "Give all 1,000 doses to:", GROUPS),
                Sentence(
                    {
                        "treat = without": "Heart attacks fall from <p10*1000:g> to <p00*1000:g>, "
                        "so you prevent **<a_without_b*1000:g>**.",
                        "": "Heart attacks fall from <p11*1000:g> to <p01*1000:g>, so you prevent "
                        "**<a_with_b*1000:g>**.",
                    }
                ),
                Sentence(
                    {
                        "IC = 0": "The other choice prevents just as many, because IC is 0.",
                        **dict.fromkeys(
                            ("treat = with and IC > 0", "treat = without and IC < 0"),
                            "That is <|IC|*1000:g> more than the other choice.",
                        ),
                        "": "That is <|IC|*1000:g> fewer than the other choice.",
                    }
                ),
                Sentence(
                    {
                        "IC = 0": "",
                        "": "The difference between the two choices is exactly IC, counted in "
                        "1,000 people.",
                    }
                ),
            ],
            INVENTED,
        ),
        Step(
            "reri",
            "The same gap, in multiples of the background",
            "Many papers give only risk ratios, so you cannot work out IC. You can still measure "
            "the gap in multiples of the background risk. That is **RERI**, the relative excess "
            "risk due to interaction.\n\nFrom three risk ratios, it is the ratio for both, minus "
            "the two separate ratios, plus 1. The 1 puts back the background, which was taken away "
            "twice. In the picture, the part with the solid outline is divided by the part with "
            "the dotted one.",
            replace(FIGURE, lit="RERI"),
            [
                Sentence({"": READINGS["RERI"]}),
                Sentence(
                    {
                        "": "Divide each bar by the first to get the risk ratios, <RR10:g>, "
                        "<RR01:g> and <RR11:g>. They give the same answer: <RR11:g> − <RR10:g> − "
                        "<RR01:g> + 1 = **<RERI>**. Like IC, it is 0 when the effects add."
                    }
                ),
            ],
            INVENTED,
        ),
        Step(
            "ap",
            "The same gap, as a share",
            "Of all the heart attacks in people with both exposures, what share belongs to the "
            "gap? That is **AP**, the attributable proportion. You can also get it by dividing "
            "RERI by the risk ratio for both. Can you make it one half?",
            replace(FIGURE, lit="AP"),
            [
                Sentence({"": READINGS["AP"]}),
                Sentence(
                    {
                        "AP > 0.499 and AP < 0.501": "**That's it.** Half of this group's heart "
                        "attacks are beyond what adding predicts.",
                        "IC > 0": "So about <AP*100:g>% of this group's heart attacks are beyond "
                        "what adding predicts.",
                        "IC = 0": "When the effects add, AP is 0 too.",
                        "": "With a shortfall, AP is negative, and is no longer a share of "
                        "anything.",
                    }
                ),
            ],
            INVENTED,
        ),
        Step(
            "extras",
            "Two more that you may meet",
            "IC, RERI and AP are the three to remember. Papers sometimes add two more. **S** "
            "divides the risk difference for both exposures by the sum of the two separate ones. "
            "**PRISM** does a similar job for the people who stay well. Its full name is a "
            "mouthful that you will not need. For these two, the value that means no gap is 1. "
            "Choose any measure to see how it is made.",
            {f"measure = {key}": replace(FIGURE, lit=key) for key in READINGS},
            [
                Buttons(MEASURE, "Show me:", {key: key for key in READINGS}),
                Sentence({f"measure = {key}": text for key, text in READINGS.items()}),
                Cards({"IC per 100": "<IC*100:g>"} | {k: f"<{k}>" for k in list(READINGS)[1:]}),
            ],
            INVENTED,
        ),
        Step(
            "check",
            "Try it yourself",
            f"{TAKEAWAY} Here is a new study. Its risk ratios are 2 for smoking only, 3 for "
            "diabetes only, and 7 for both.",
            replace(FIGURE, risks=(0.05, 0.1, 0.15, 0.35), ghosts=(), plain=True),
            [
                Question(
                    "What is RERI?",
                    {
                        "1": "That is 7 − 2 × 3, which compares with multiplying. RERI compares "
                        "with adding.",
                        "2": "That is 7 − 2 − 3, which takes the background away twice. Add the 1 "
                        "back.",
                        "3": "7 − 2 − 3 + 1 = 3. From the bars, IC is 35 − 20 = 15, which is 3 "
                        "times the background risk of 5.",
                        "15": "That is IC, per 100 people. Divide it by the background risk to get "
                        "RERI.",
                    },
                    right=2,
                )
            ],
            INVENTED,
        ),
    ]
    return SteppedLesson(
        "measures", "How big is the extra harm?", [BOTH, TRIED, MEASURE, TREAT], steps, "extras"
    )
