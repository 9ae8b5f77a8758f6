"""Lesson 3: two exposures that both have an effect must interact on at least one scale."""

from dataclasses import replace

from interaction_core.basics.names import CORNERS, Names
from interaction_lab.lessons.live.figure import Dragged, Figure
from interaction_lab.lessons.path.parts import INVENTED
from interaction_lab.lessons.player.steps import (
    Buttons,
    Cards,
    Question,
    Sentence,
    Step,
    SteppedLesson,
)
from interaction_lab.ui.fields import Choice, Number

RISKS = [
    Number(f"risk_{corner}", risk, 1, 95, percent=True)
    for corner, risk in zip(CORNERS, (10.0, 20.0, 30.0, 40.0), strict=True)
]
TRIED = Number("tried", 80.0, 1, 95, percent=True)
SNAPS = {
    "free": "My dragging",
    "additive": "Adding",
    "multiplicative": "Multiplying",
    "odds": "Equal odds ratios",
}
SCALE_OF_SNAP = {"free": "", "additive": "probability", "multiplicative": "log", "odds": "logit"}
SNAP = Choice("snap", "additive", SNAPS)
AXES = {"probability": "An ordinary axis", "log": "A log axis"}
AXIS = Choice("axis", "probability", AXES)
FIGURE = Figure(
    (0.1, 0.2, 0.3, Dragged(TRIED)),
    Names("stress", "poor sleep", "a headache", "no stress", "good sleep"),
    top=1,
    title="Headaches per 100 people",
    view="probability",
)
SCALES_DEFINED = (
    "Measuring effects as risk differences is called using the **additive scale**. Measuring them "
    "as risk ratios is using the **multiplicative scale**."
)
LOG_AXIS_DEFINED = (
    "On a **log axis**, equal ratios are equal steps, so every doubling climbs the same distance. "
    "Parallel lines there mean that the effects multiply, and a point that misses the parallel "
    "line is “off by” a ratio, such as ×2. Switch to it."
)
DIFFERENCES = "<a_without_b*100:g> and <a_with_b*100:g>"
RATIOS = "<RR10:g> and <RR_a_with_b:g>"
EFFECTS = Cards({"Risk differences for stress": DIFFERENCES, "Risk ratios for stress": RATIOS})
VERDICT = Sentence(
    {
        "IC = 0 and gap_log = 0": "There is no interaction on either scale, but only because **one "
        "exposure has no effect**.",
        "IC = 0": "There is no interaction on the **additive** scale, but there is on the "
        "multiplicative scale.",
        "gap_log = 0": "There is no interaction on the **multiplicative** scale, but there is on "
        "the additive scale.",
        "": "There is interaction on **both** scales.",
    }
)


def lesson() -> SteppedLesson:
    free = replace(FIGURE, risks=[Dragged(risk) for risk in RISKS])
    steps = [
        Step(
            "lines",
            "The four risks as two lines",
            "Each line shows what stress does to the risk of a headache. The lower one is for "
            "people who sleep well, and the upper one is for people who sleep poorly.\n\nThe "
            "dashed line runs parallel to the lower one. Drag the ring until stress adds the same "
            "number of headaches on both lines.",
            FIGURE,
            [
                EFFECTS,
                Sentence(
                    {
                        "IC = 0": "**That's it.** The lines are parallel, and the effects add. But "
                        "look at the risk ratios. They are not equal, because 10 extra headaches "
                        "double a risk of 10, but add only a third to a risk of 30.",
                        "": "Stress adds <a_without_b*100:g> with good sleep, and "
                        "<a_with_b*100:g> with poor sleep. The lines are not parallel yet.",
                    }
                ),
            ],
            INVENTED,
        ),
        Step(
            "ratios",
            "Now make the ratios equal",
            f"{SCALES_DEFINED}\n\nStress doubles the risk in people who sleep well. Drag the point "
            "until it doubles the risk in poor sleepers too.",
            FIGURE,
            [
                EFFECTS,
                Sentence(
                    {
                        "gap_log = 0": "**That's it.** The risk ratios are equal, so the effects "
                        "multiply. But now the risk differences are not equal. You can fix one "
                        "scale only by breaking the other.",
                        "": "Stress multiplies the risk by <RR10:g> with good sleep, and by "
                        "<RR_a_with_b:g> with poor sleep.",
                    }
                ),
            ],
            INVENTED,
        ),
        Step(
            "log",
            "An axis for ratios",
            "Here stress doubles the risk in both groups: from 10 to 20, and from 30 to 60. The "
            "lines do not look parallel, because an ordinary axis shows differences.\n\n"
            f"{LOG_AXIS_DEFINED}",
            {
                f"axis = {view}": replace(FIGURE, risks=(0.1, 0.2, 0.3, 0.6), view=view)
                for view in AXES
            },
            [
                Buttons(AXIS, "Draw the same four risks with:", AXES),
                Sentence(
                    {
                        "axis = log": "Now the lines are parallel. The risks have not changed. "
                        "Only the question has.",
                        "": "On this axis the lines spread apart, and there is an "
                        "[excess](excess) of <IC*100:g> per 100.",
                    }
                ),
            ],
            INVENTED,
        ),
        Step(
            "explore",
            "Can you get rid of both?",
            "Now all four points move. Try to find risks with no interaction on either scale. "
            "It takes a trick: try making the lower line flat.",
            {
                f"snap = {snap} and axis = {view}": replace(
                    free, view=view, snap=scale, ghosts=("added", "multiplied")
                )
                for snap, scale in SCALE_OF_SNAP.items()
                for view in AXES
            },
            [
                Buttons(SNAP, "The top right point follows:", SNAPS, from_link=["odds"]),
                Buttons(AXIS, "Draw it with:", AXES),
                EFFECTS,
                Sentence(
                    {
                        "snap_possible = 0": "That would need a risk of <snapped*100>%, which is "
                        "impossible or off this figure."
                    }
                ),
                VERDICT,
            ],
            INVENTED,
        ),
        Step(
            "check",
            "Try it yourself",
            "If both exposures have an effect, there is always interaction on at least one scale. "
            "So “there was no interaction” means nothing until you know which scale was used.",
            replace(FIGURE, risks=(0.05, 0.15, 0.2, 0.6), view="log"),
            [
                Question(
                    "A paper says that stress triples the risk in good and poor sleepers alike. "
                    "Poor sleepers have the higher risk to start with. Who gets more extra "
                    "headaches from stress?",
                    {
                        "The poor sleepers": "Tripling a risk of 20 adds 40, while tripling a risk "
                        "of 5 adds only 10. Two harmful effects that multiply always do more than "
                        "add.",
                        "The good sleepers": "Their risk starts lower, so tripling it adds less: "
                        "10 per 100, against 40.",
                        "Neither: it is the same": "The ratio is the same, but the number of extra "
                        "headaches is a difference. Work it out from the four risks.",
                    },
                    right=0,
                )
            ],
            INVENTED,
        ),
    ]
    return SteppedLesson(
        "scales",
        "Why does the answer depend on the scale?",
        [*RISKS, SNAP, AXIS, TRIED],
        steps,
        "explore",
    )
