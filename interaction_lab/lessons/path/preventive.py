"""Lesson 7: a treatment's absolute benefit by subgroup, and recoding a protective exposure."""

from dataclasses import replace

from interaction_core.basics.names import CORNERS, Names
from interaction_core.teaching.worlds import World
from interaction_lab.lessons.live.figure import Dragged, Figure
from interaction_lab.lessons.path.parts import INVENTED, short
from interaction_lab.lessons.player.steps import (
    Buttons,
    Cards,
    Link,
    Question,
    Sentence,
    Step,
    SteppedLesson,
)
from interaction_lab.ui.fields import Choice, Number

NAMES, START = Names.of("drug", "smoking"), World((0.20, 0.06, 0.26, 0.08))
REFERENCES = {corner: ", ".join(NAMES.levels(i)).capitalize() for i, corner in enumerate(CORNERS)}
REFERENCE = Choice("reference", CORNERS[0], REFERENCES)
BOTH = Number("risk_11", 100 * START.risks[3], 7, 30, percent=True)
UNTREATED = Number("untreated", 20.0, 4, 40, percent=True)
FIGURE = Figure([*START.risks[:3], Dragged(BOTH)], NAMES, top=0.3, title="Strokes per 100 people")
HALVING = Figure(
    (0.1, 0.05, Dragged(UNTREATED, step=2), Dragged(UNTREATED, times=0.5, step=2)),
    NAMES,
    top=0.4,
    title="Strokes per 100 people",
    view="probability",
    plain=True,
)
MEASURES = Cards({"IC per 100": "<IC*100>"} | {key: f"<{key}>" for key in ("RERI", "AP", "S")})


def lesson() -> SteppedLesson:
    p00, p10, p01, p11 = (short(risk, 100) for risk in START.risks)
    steps = [
        Step(
            "benefit",
            "The same drug, a bigger benefit",
            "An exposure that lowers the risk is called **protective**. This drug halves the risk "
            "of a stroke in everyone. The number of strokes that it prevents in 100 people is its "
            "**absolute benefit**.\n\nDrag the line for smokers up and down, to change their risk "
            "without the drug.",
            HALVING,
            [
                Cards(
                    {
                        "Absolute benefit, non-smokers": "<|a_without_b|*100:g> per 100",
                        "Absolute benefit, smokers": "<|a_with_b|*100:g> per 100",
                    }
                ),
                Sentence({"": "The risk ratio is <RR10:g> in both subgroups."}),
                Sentence(
                    {
                        "IC = 0": "They start from the same risk, so they gain the same.",
                        "": "Yet the people who start from the higher risk gain more.",
                    }
                ),
            ],
            INVENTED,
        ),
        Step(
            "nnt",
            "How many must be treated?",
            "Doctors often turn the benefit upside down. If a drug prevents 5 strokes in 100 "
            "people, then 20 people must take it to prevent one. That is the **number needed to "
            "treat**, or **NNT**. The smaller it is, the better. Drag a ring until the smokers' "
            "NNT is 5.",
            replace(HALVING, view="people", title="Strokes in 100 people"),
            [
                Cards({"NNT, non-smokers": "<NNT_without_b:g>", "NNT, smokers": "<NNT_with_b:g>"}),
                Sentence(
                    {
                        "": "In 100 smokers, the drug cuts strokes from <p01*100:g> to "
                        "<p11*100:g>. Their NNT is 100 ÷ <|a_with_b|*100:g>, or about "
                        "**<NNT_with_b:g>**."
                    }
                ),
                Sentence(
                    {
                        "NNT_with_b > 4.99 and NNT_with_b < 5.01": "**That's it.** The higher the "
                        "risk without the drug, the fewer people must be treated."
                    }
                ),
                Link("Do this for a real trial, in the app's subgroups calculator", "subgroups"),
            ],
            INVENTED,
        ),
        Step(
            "trouble",
            "RERI was built for harms",
            f"Here is another drug. It cuts the risk from {p00} to {p10} per 100 in non-smokers, "
            f"and from {p01} to {p11} in smokers. A dashed box shows risk that has been taken "
            "away.\n\nRERI, AP and S compare each group with the first one, which is called the "
            "**reference group**. They were designed for a reference group with the lowest risk. "
            "Here it does not.",
            replace(FIGURE, risks=START.risks, ghosts=("added",)),
            [
                MEASURES,
                Sentence(
                    {
                        "": f"Adding predicts {p00} − {short(-START.parts.a, 100)} + "
                        f"{short(START.parts.b, 100)} = <added*100:g>, and the last bar is lower. "
                        "So RERI is below 0, which says “less than additive”. But S, the extra "
                        "measure from lesson 2, is above 1, which says “more than additive”. And "
                        "“less than additive” sounds like bad news, although here it means that "
                        "the drug does more good in smokers. With a protective exposure, these "
                        "measures are easy to misread."
                    }
                ),
            ],
            INVENTED,
        ),
        Step(
            "recode",
            "The cure is to relabel",
            "“Exposed” is only a label. We can just as well say that going without the drug is "
            "the harmful exposure. That is called **recoding**. Choose the reference group that "
            "has the lowest risk. The four risks stay the same, but the sign of IC turns over each "
            "time that one exposure is relabelled.",
            {
                f"reference = {corner}": replace(FIGURE, reference=i, ghosts=("added",))
                for i, corner in enumerate(CORNERS)
            },
            [
                Buttons(REFERENCE, "Reference group:", REFERENCES),
                MEASURES,
                Sentence(
                    {
                        "lowest = 0": "**That's it.** Going without the drug now adds "
                        "<a_without_b*100:g> strokes in non-smokers, and <a_with_b*100:g> in "
                        "smokers. A RERI above 0 now means that the drug does more good in "
                        "smokers.",
                        "": "This group does not have the lowest risk.",
                    }
                ),
                Sentence(
                    {
                        "lowest > 0 and separate > 0": "",
                        "IC = 0": "All four measures say that the effects add.",
                        "S = none": "S cannot even be worked out.",
                        "separate > 0": "RERI and S **agree** in direction.",
                        "": "RERI and S **disagree** in direction.",
                    }
                ),
            ],
            INVENTED,
        ),
        Step(
            "check",
            "Try it yourself",
            "For a treatment, give the absolute benefit in each subgroup first. If you want RERI "
            "too, recode before you work it out. Here is a study of a flu vaccine.",
            Figure(
                (0.12, 0.24, 0.04, 0.1),
                Names.of("asthma", "vaccine"),
                top=0.3,
                title="Flu per 100 people",
                plain=True,
            ),
            [
                Question(
                    "Who gains more from the vaccine, and what is their NNT?",
                    {
                        "People with asthma, with an NNT of about 7": "Their risk falls from 24 to "
                        "10, which is 14 per 100, and 100 ÷ 14 is about 7. In the others it falls "
                        "by only 8.",
                        "People without asthma, with an NNT of about 3": "Their risk is divided by "
                        "3, but that is a ratio. It falls by 8 per 100, which is an NNT of about "
                        "13.",
                        "People with asthma, with an NNT of about 14": "They do gain more, but 14 "
                        "per 100 is their absolute benefit. Divide 100 by it to get the NNT.",
                        "People without asthma, with an NNT of about 13": "That is their NNT. But "
                        "a smaller NNT is the better one, and the other subgroup's is smaller.",
                    },
                    right=0,
                )
            ],
            INVENTED,
        ),
    ]
    return SteppedLesson(
        "preventive",
        "Who does a treatment help most?",
        [REFERENCE, BOTH, UNTREATED],
        steps,
        "recode",
    )
