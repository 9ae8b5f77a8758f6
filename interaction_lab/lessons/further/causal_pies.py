"""A lesson on the nine classes of sufficient cause, and what RERI and PRISM can reveal of them."""

from functools import cache

from interaction_core.basics.names import Names
from interaction_core.questions.mechanism import EPISTATIC, SUFFICIENT_CAUSE
from interaction_core.teaching.worlds import CLASSES, World
from interaction_lab.lessons.further.parts import prediction
from interaction_lab.lessons.further.pies import EXPOSURES, name_of, pie
from interaction_lab.lessons.live.figure import Figure
from interaction_lab.lessons.path.intervals import interval_picture
from interaction_lab.lessons.path.parts import INVENTED, table
from interaction_lab.lessons.player.steps import (
    Drawing,
    Formula,
    Question,
    Scenarios,
    Sentence,
    Step,
    SteppedLesson,
    Switches,
)
from interaction_lab.lessons.scenes.drawing import Axis
from interaction_lab.ui.fields import Flag

COMPLETION_RISK = 0.1
"""The risk that a class which is switched on causes the outcome, in a person it applies to."""
SCENARIOS = {
    "Separate causes": {0, 1, 3},
    "Needs both": {0, 1, 3, 5},
    "Gene blocks it": {0, 1, 3, 6},
    "Two that cancel": {0, 1, 3, 5, 6},
}
"""The classes that each scenario switches on, as indices into `CLASSES`."""
SWITCHES = {
    Flag(f"class_{i + 1}", i in SCENARIOS["Separate causes"]): needs
    for i, needs in enumerate(CLASSES)
}
CAUSES = Formula(
    "causes", [(flag.name, *needs, COMPLETION_RISK) for flag, needs in SWITCHES.items()]
)
EXAMPLES = {"Needs dust": (1, None), "Needs both": (1, 1), "Gene blocks it": (1, 0)}

GUESS = prediction(
    "Suppose that the pies “Needs both” and “Gene blocks it” are both at work. Would a huge, "
    "flawless study notice them?",
    {
        "It could miss them both": "One pie adds cases among dusty workers with the gene, and the "
        "other among those without it. Together they look just like dust acting alone.",
        "It would find at least one": "One shared pie on its own does leave a trace in the risks.",
        "It would find them both": "Four risks are too few to tell all the pies apart.",
    },
    answer=0,
)
CHECK = Question(
    "When does a RERI of 0.6 (0.3 to 0.9) show that some people need both exposures to fall ill?",
    {
        "Always, because the whole interval lies above 0": "Without a further assumption, RERI "
        f"must be above {SUFFICIENT_CAUSE[0]}, and this interval stops short of that.",
        "Never, because the whole interval lies below 1": "The threshold of "
        f"{SUFFICIENT_CAUSE[0]} is for when nothing more is assumed. One assumption brings it "
        f"down to {SUFFICIENT_CAUSE[2]}.",
        "When neither exposure ever prevents the illness": "With monotonicity for both, RERI "
        f"above {SUFFICIENT_CAUSE[2]} is enough. The authors should say that they assume it, and "
        "why.",
    },
    right=2,
)


def three_pies() -> Drawing:
    pies = "".join(f"<div>{pie(needs)}{caption}</div>" for caption, needs in EXAMPLES.items())
    alt = "Three pies: " + "; ".join(map(name_of, EXAMPLES.values()))
    return Drawing(f'<div class="pies" role="img" aria-label="{alt}.">{pies}</div>')


def bars_of(scenario: str) -> Figure:
    """The four risks in a scenario."""
    on = SCENARIOS[scenario]
    world = World.of_causes([COMPLETION_RISK if i in on else 0.0 for i in range(len(CLASSES))])
    return Figure(world.risks, Names.of(*EXPOSURES), 0.45, "Cases of asthma per 100 people")


def switching() -> Step:
    """The step in which the learner chooses which pies are at work."""
    scenarios = {
        name: {flag.name: i in on for i, flag in enumerate(SWITCHES)}
        for name, on in SCENARIOS.items()
    }
    pies = {flag: (name_of(needs), pie(needs, labelled=False)) for flag, needs in SWITCHES.items()}
    prism = {
        "shared = 0": "No pie is shared, and **PRISM is exactly 1**.",
        "PRISM = 1": "<shared:g> pies are shared, yet **PRISM is exactly 1**. They cancel.",
        "": "**PRISM is <PRISM>**. Only a shared pie can move it away from 1.",
    }
    reri = {
        "RERI = none": "RERI has no value, because the background risk is 0.",
        "": "RERI is **<RERI>**.",
    }
    return Step(
        "switch",
        "Switch the pies on and off",
        "There are nine kinds of pie, and the last four are shared. Each one that you switch on is "
        f"completed in {100 * COMPLETION_RISK:g} of every 100 people who have its named slices, "
        "whatever the other pies do. Watch PRISM, which is 1 when the two exposures act "
        "separately.",
        bars_of("Separate causes"),
        [
            Scenarios("Scenarios:", scenarios),
            Switches("Pies:", pies),
            Sentence(prism),
            Sentence(reri),
        ],
        INVENTED,
        CAUSES,
    )


@cache
def lesson() -> SteppedLesson:
    thresholds = table(
        "How large RERI must be",
        ["With monotonicity for", "A pie that needs both", "Epistasis"],
        [
            (who, f"Above {SUFFICIENT_CAUSE[n]}", f"Above {EPISTATIC[n]}")
            for n, who in enumerate(("Neither exposure", "One exposure", "Both exposures"))
        ],
    )
    reported = interval_picture(
        [("0.6 (0.3 to 0.9)", (0.6, 0.3, 0.9))],
        Axis("RERI, with its 95% interval", -0.5, 1.5, (0, 0.5, 1, 1.5)),
        None,
        "RERI is 0.6, with an interval from 0.3 to 0.9.",
    )
    steps = [
        Step(
            "pies",
            "A cause is a pie with several slices",
            "Imagine an asthma that can come from dust at work and from a gene. Each pie is one "
            "way to get it: a person who collects every slice of a pie falls ill. Such a pie is "
            "called a **sufficient cause**. The slice marked “?” stands for everything else that "
            "it needs.",
            three_pies(),
        ),
        Step(
            "shared",
            "Some pies are shared",
            "The first pie works whether or not a person has the gene. The second needs the dust "
            "and the gene together. The third needs dust, but works only in people without the "
            "gene.\n\nWe call the last two **shared pies**, because both exposures matter to them. "
            "A shared pie is what people mean when they say that two exposures act in one "
            "mechanism.",
            three_pies(),
        ),
        Step(
            "guess",
            "Make a guess",
            "A study cannot see the pies, but only the risks in the four groups.",
            three_pies(),
            [GUESS],
        ),
        switching(),
        Step(
            "overlap",
            "Separate causes fall a little short of adding",
            "With separate causes, RERI is slightly below 0 although no pie is shared. A few "
            "people complete both the dust pie and the gene pie, and they can fall ill only once. "
            "PRISM allows for that overlap, and RERI does not.",
            bars_of("Separate causes"),
            note=INVENTED,
        ),
        Step(
            "perils",
            "Why PRISM works",
            "A group's **peril** is 1 / (1 − risk). If pies are completed independently, a group's "
            "peril is the product of the perils of the pies that can work in it.\n\nPRISM is "
            "(peril with both × peril with neither) / (peril with dust only × peril with the gene "
            "only). A pie that ignores one exposure appears as often above that line as below it, "
            "and cancels. Only the four shared pies are left.",
            bars_of("Separate causes"),
            note=INVENTED,
        ),
        Step(
            "thresholds",
            "What papers conclude from RERI",
            "Papers often argue from RERI to a shared pie. The argument holds only if neither "
            "exposure is confounded, and how large RERI must be depends on what else is assumed."
            f"\n\n**RERI above {SUFFICIENT_CAUSE[2]}** shows a pie that needs both, if neither the "
            "dust nor the gene ever prevents asthma in anyone. That assumption is called "
            "**monotonicity**. It lets us set aside the pies with a “no” slice, and the four risks "
            f"cannot prove it.\n\n**RERI above {SUFFICIENT_CAUSE[0]}** shows such a pie without "
            f"that assumption. **RERI above {EPISTATIC[0]}** shows more: some people would fall "
            "ill with both exposures, and in no other way. Papers call this epistasis.\n\nIn a "
            "real study, the whole confidence interval should clear the threshold. A RERI that "
            "does not clear it leaves the question open.",
            thresholds,
        ),
        Step(
            "check",
            "Try it yourself",
            "With no confounding, a large enough RERI shows that some pie is shared. So does a "
            "PRISM other than 1, if pies are completed independently. Neither can rule a shared "
            "pie out, or say what happens in the body.\n\nAn invented study with no confounding "
            "finds RERI = 0.6 (95% CI 0.3 to 0.9) for dust and the gene. Its authors conclude "
            "that some people need both to fall ill.",
            reported,
            [CHECK],
        ),
    ]
    question = "What does interaction say about mechanism?"
    return SteppedLesson("causal_pies", question, list(SWITCHES), steps, "switch")
