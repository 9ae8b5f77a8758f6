"""Lesson 8: a third variable can make or hide an interaction, and what a causal claim needs."""

from collections.abc import Mapping
from dataclasses import replace
from urllib.parse import urlencode

from interaction_core import analyze_counts, e_value
from interaction_core.basics.names import Names
from interaction_core.teaching.worlds import World, mixed
from interaction_lab.examples import STUDIES
from interaction_lab.lessons.live.figure import Figure
from interaction_lab.lessons.path.parts import INVENTED, short
from interaction_lab.lessons.player.steps import (
    Buttons,
    Link,
    Question,
    Sentence,
    Step,
    SteppedLesson,
)
from interaction_lab.ui.fields import Choice

# In each pair of worlds, the first is the young and the second is the old.
ADDING = World((0.04, 0.08, 0.08, 0.12)), World((0.24, 0.28, 0.28, 0.32))
INTERACTING = World((0.04, 0.08, 0.08, 0.20)), World((0.24, 0.28, 0.28, 0.40))
DRUG = World((0.08, 0.06, 0.08, 0.06)), World((0.48, 0.36, 0.48, 0.36))
# The share of old people in each of the four groups.
OLDER_WITH_BOTH, YOUNGER_WITH_BOTH = (0.2, 0.2, 0.2, 0.7), (0.5, 0.5, 0.5, 0.1)
BY_HAIR = (0.1, 0.1, 0.85, 0.85)
LARGE_GROUP = 10_000

AGES = {"all": "Everyone", "young": "Only the young", "old": "Only the old"}
RESULTS = {"crude": "Crude", "adjusted": "Adjusted for age"}
HAIR = {"found": "As they were found", "dyed": "If they dyed their hair"}
AGE, MADE, HIDDEN = (
    Choice("age", "all", AGES),
    *(Choice(n, "crude", RESULTS) for n in ("made", "hidden")),
)
DYE = Choice("hair", "found", HAIR)
FIGURE = Figure(
    ADDING[0].risks,
    Names.of("salt", "coffee"),
    top=0.4,
    title="Heart disease per 100 people",
    ghosts=("added",),
)


def showing(setting: Choice, worlds: Mapping[str, World]) -> dict[str, Figure]:
    return {f"{setting.name} = {k}": replace(FIGURE, risks=w.risks) for k, w in worlds.items()}


def crude_and_adjusted(ages: tuple[World, World], shares: tuple[float, ...]) -> dict[str, World]:
    return {"crude": mixed(*ages, shares), "adjusted": mixed(*ages, sum(shares) / 4)}


def e_value_of(world: World) -> float:
    """The E-value of a large study with four groups of equal size."""
    cases = [round(risk * LARGE_GROUP) for risk in world.risks]
    return e_value(analyze_counts(cases, [LARGE_GROUP] * 4, interval="delta")).estimate


def percent(share: float) -> str:
    return f"{short(share, 100)}%"


def lesson() -> SteppedLesson:
    made = crude_and_adjusted(ADDING, OLDER_WITH_BOTH)
    strength = f"{e_value_of(made['crude']):.1f}"
    hair = Figure(
        mixed(*DRUG, BY_HAIR).risks,
        Names("drug", "white hair", "stroke", "no drug", "dark hair"),
        top=0.5,
        title="Strokes per 100 people",
        view="probability",
        plain=True,
    )
    steps = [
        Step(
            "third",
            "An interaction that is not there",
            "This study looks at eating a lot of salt and drinking a lot of coffee. Together they "
            "seem to do far more than add. But heart disease also depends on age. Look at the "
            "young and the old separately.",
            showing(AGE, {"all": made["crude"], "young": ADDING[0], "old": ADDING[1]}),
            [
                Buttons(AGE, "Look at:", AGES),
                Sentence(
                    {
                        "age = all": "With everyone together, there is an [excess](excess) of "
                        "**<IC*100:g>** per 100.",
                        "age = young": "Among the young, IC is **<IC*100:g>**. The effects simply "
                        "add.",
                        "": "Among the old, every risk is higher, but IC is again **<IC*100:g>**. "
                        "The excess exists in neither age group.",
                    }
                ),
            ],
            INVENTED,
        ),
        Step(
            "adjust",
            "Age was mixed in",
            f"Of the people with both habits, {percent(OLDER_WITH_BOTH[3])} are old. In the other "
            f"groups, only {percent(OLDER_WITH_BOTH[0])} are. Age raises the risk, is unevenly "
            "spread, and is not itself caused by the habits. That makes it a **confounder**, and "
            "we say that it **confounds** the result.\n\nA **crude** result takes the groups as "
            "they come. An **adjusted** result compares them as if they had the same mix of ages.",
            showing(MADE, made),
            [
                Buttons(MADE, "Show the result:", RESULTS),
                Sentence(
                    {
                        "made = crude": "The crude IC is **<IC*100:g>** per 100. All of it is the "
                        "effect of age in disguise.",
                        "": f"Now every group is {percent(sum(OLDER_WITH_BOTH) / 4)} old, and IC "
                        "is **<IC*100:g>**. But a study can adjust only for the confounders that "
                        "it has measured.",
                    }
                ),
            ],
            INVENTED,
        ),
        Step(
            "hide",
            "It can hide one too",
            "In another town, the two habits really do more than add. But there the people with "
            f"both are mostly young: only {percent(YOUNGER_WITH_BOTH[3])} are old, against "
            f"{percent(YOUNGER_WITH_BOTH[0])} in the other groups.",
            showing(HIDDEN, crude_and_adjusted(INTERACTING, YOUNGER_WITH_BOTH)),
            [
                Buttons(HIDDEN, "Show the result:", RESULTS),
                Sentence(
                    {
                        "hidden = crude": "The crude IC is **<IC*100:g>**. Being young pulls the "
                        "last bar down, and covers up the interaction.",
                        "": "With the same mix of ages, an [excess](excess) of **<IC*100:g>** per "
                        "100 appears. Confounding can push either way.",
                    }
                ),
            ],
            INVENTED,
        ),
        Step(
            "unmeasured",
            "How strong would it have to be?",
            "Go back to the first study, with four groups of equal size, and suppose that nobody "
            "had recorded age. You can still ask how strong a hidden confounder must be to explain "
            "the whole excess away. The answer is called the **E-value**.",
            replace(FIGURE, risks=made["crude"].risks),
            [
                Sentence(
                    {
                        "": f"Here it is **{strength}**. The confounder must be at least "
                        f"{strength} times as common with salt as without, and multiply the risk "
                        "as much, or make up for less of one with more of the other. Age was "
                        "strong enough."
                    }
                ),
                Link(
                    "See a real E-value in the calculator, under “could it be confounding?”",
                    f"calculator?{urlencode(STUDIES['utrecht'].query)}",
                ),
            ],
            INVENTED,
        ),
        Step(
            "modification",
            "Who it helps is not why it helps",
            "In a trial, chance decides who gets the drug, so nothing confounds the drug. This one "
            "prevents far more strokes in people with white hair. A difference like that is called "
            "**effect modification**, here on the additive scale.\n\nWould changing their hair "
            "change what the drug does? That stronger claim is called **causal interaction**.",
            {
                "hair = found": hair,
                "": replace(hair, names=replace(hair.names, b="dyed hair")),
            },
            [
                Buttons(DYE, "Show the people with white hair:", HAIR),
                Sentence(
                    {
                        "hair = found": "The drug prevents <|a_with_b|*100:g> strokes per 100 with "
                        "white hair, and <|a_without_b|*100:g> with dark hair. That is real, and "
                        "it tells you whom to treat first.",
                        "": "Nothing moves. They gain more because they are older, and dye cannot "
                        "change that. Chance chose the drug, but not the hair, so the hair is "
                        "still confounded.",
                    }
                ),
            ],
            INVENTED,
        ),
        Step(
            "mechanism",
            "How does the harm come about?",
            "Suppose that nothing is confounded, and RERI is clearly above 0. It is tempting to "
            "say that the two exposures work on the same process in the body. That would be a "
            "claim about a **mechanism**: the way in which a cause does its harm.",
            replace(FIGURE, risks=INTERACTING[0].risks, top=0.25),
            [
                Question(
                    "Which story do you think would give these four risks?",
                    dict.fromkeys(
                        (
                            "Salt and coffee react with each other in the blood",
                            "One weakens an artery, and years later the other strains it",
                            "Each does separate damage, and illness needs a certain total",
                        ),
                        "It could, and so could each of the others. RERI measures extra harm. It "
                        "cannot choose between stories about how that harm arises, so a claim "
                        "about a mechanism needs other evidence.",
                    ),
                    right=None,
                )
            ],
            INVENTED,
        ),
        Step(
            "check",
            "Try it yourself",
            "A careful paper says that an exposure “goes with” a higher risk, unless it can rule "
            "out confounding. Always ask which exposures were decided by chance. Here is one more "
            "trial.",
            replace(
                hair,
                risks=(0.2, 0.18, 0.2, 0.1),
                names=Names("drug", "a dog", "stroke", "no drug", "no dog"),
                top=0.25,
            ),
            [
                Question(
                    "A large trial planned in advance to compare dog owners with others. The drug "
                    "clearly prevents more strokes in the owners. What may the paper say?",
                    {
                        "Patients on the drug should get a dog": "Chance did not decide who has a "
                        "dog. Owners may differ in many ways, such as their age or their income.",
                        "If the drug is scarce, treat owners first": "That needs only effect "
                        "modification, which the trial does show. It does not show that the dog is "
                        "the reason.",
                        "Nothing, as owning a dog is confounded": "The drug was given by chance "
                        "in each subgroup, so each subgroup's benefit is real. Only the reason for "
                        "the difference is unknown.",
                    },
                    right=1,
                )
            ],
            INVENTED,
        ),
    ]
    return SteppedLesson(
        "confounding", "Is something else behind it?", [AGE, MADE, HIDDEN, DYE], steps, "adjust"
    )
