"""What a room can be asked, and how its answers are counted.

Every poll is made by the server from a step of a lesson, and every answer is a number.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from enum import StrEnum
from functools import lru_cache
from statistics import median_low
from typing import Any, ClassVar
from urllib.parse import parse_qsl

from interaction_core.result import SubgroupResult
from interaction_core.teaching.subgroup_trials import trial_of
from interaction_lab.charts.base import BLUE
from interaction_lab.lessons.catalogue import STEPPED, lesson_at
from interaction_lab.lessons.live.figure import Dragged, Figure
from interaction_lab.lessons.path import chance
from interaction_lab.lessons.path.parts import short
from interaction_lab.lessons.player.markup import runs_of
from interaction_lab.lessons.player.steps import Question, Step

Answers = Mapping[str, float]
"""The answers in one round, by member."""
NOBODY = {"sentence": runs_of("Nobody has answered.")}


class Stage(StrEnum):
    """How far a poll has got. Each stage is also the name of a slide."""

    VOTE = "vote"
    DISCUSS = "discuss"
    AGAIN = "again"
    TALLY = "tally"


@dataclass(frozen=True)
class Vote:
    """A choice among the options of a question. An answer is the position of an option."""

    question: Question
    kind: ClassVar = "vote"

    def asked(self) -> dict[str, Any]:
        """What a phone shows. It holds neither the right answer nor any feedback."""
        return {"prompt": runs_of(self.question.prompt), "options": list(self.question.answers)}

    def allows(self, answer: float) -> bool:
        return answer in range(len(self.question.answers))

    def tally(self, rounds: Sequence[Answers]) -> dict[str, Any]:
        options = range(len(self.question.answers))
        return {"rounds": [[list(held.values()).count(i) for i in options] for held in rounds]}


@dataclass(frozen=True)
class Guess:
    """A guess at the fourth bar of a figure. An answer is the value of its setting.

    The room's guesses return on the figure of the step called `answered_in`.
    """

    figure: Figure
    bar: Dragged
    answered_in: str
    kind: ClassVar = "guess"
    invitation: ClassVar = (
        "Now it is your turn. On your phone, drag the last bar to what you expect, and send your "
        "guess. Nobody will know which guess is yours."
    )

    def asked(self) -> dict[str, Any]:
        return {
            "prompt": runs_of("What do you expect with both? Drag the ring on the last bar."),
            "figure": self.figure.described(),
            "start": self.bar.setting.default,
        }

    def allows(self, answer: float) -> bool:
        return self.bar.setting.minimum <= answer <= self.bar.setting.maximum

    def tally(self, rounds: Sequence[Answers]) -> dict[str, Any]:
        if not (guesses := sorted(rounds[0].values())):
            return NOBODY
        middle = median_low(guesses)
        sentence = f"The only guess is **{short(middle)}**."
        if len(guesses) > 1:
            sentence = (
                f"Each dot is one of your {len(guesses)} guesses. They run from "
                f"{short(guesses[0])} to {short(guesses[-1])}. The bar now stands at the middle "
                f"one, **{short(middle)}**, which we will call your guess."
            )
        return {
            "guesses": guesses,
            "settings": {self.bar.setting.name: middle},
            "sentence": runs_of(sentence),
        }


class OwnTrial:
    """Each student runs a trial of one drug, and says what it shows about men and women.

    The drug does the same in both. A student's trial follows from who they are in the room, so it
    survives a reload and cannot be drawn again. An answer is a position in `CONCLUSIONS`.
    """

    kind = "trial"
    title = "Run your own trial"
    invitation = (
        f"On your phone, test the drug in {2 * chance.PER_ARM} men and {2 * chance.PER_ARM} "
        "women. Everyone draws their own people from the same population. What would you conclude "
        "from yours?"
    )
    SUBGROUPS = ("Men", "Women")
    CONCLUSIONS = (
        "The drug works better in men",
        "The drug works better in women",
        "My trial does not show a difference",
    )
    NO_DIFFERENCE = 2

    def asked(self) -> dict[str, Any]:
        prompt = "You are testing a drug against strokes, in men and in women."
        return {"prompt": runs_of(prompt), "options": self.CONCLUSIONS}

    def allows(self, answer: float) -> bool:
        return answer in range(len(self.CONCLUSIONS))

    def drawing(self, member: str) -> str:
        """The HTML of a member's own result, without the truth."""
        return chance.two_subgroups(_trial(member), self.SUBGROUPS, chance.AXIS, None).html

    def tally(self, rounds: Sequence[Answers]) -> dict[str, Any]:
        if not (answers := rounds[0]):
            return NOBODY
        members = sorted(answers, key=lambda member: (answers[member], member))
        trials = [_trial(member) for member in members]
        claimed = [answers[member] != self.NO_DIFFERENCE for member in members]
        split = sum(map(chance.is_split, trials))
        stacks = [
            chance.stack(
                [trial[f"difference_{i}"] for trial in trials],
                replace(chance.AXIS, title=f"{name}: strokes prevented per 100"),
                chance.TRUTH,
                claimed,
                BLUE,
            ).html
            for i, name in enumerate(self.SUBGROUPS, 1)
        ]
        sentence = (
            f"Each row is one of your trials. **{sum(claimed)} of {len(trials)}** of you "
            "[found a difference](b) between men and women. But there is none: the drug "
            f"prevents {chance.TRUTH:.0f} strokes per 100 in both. By luck alone, it was "
            f"significant in just one of the two groups in **{split}** of your trials."
        )
        return {"drawing": "".join(stacks), "sentence": runs_of(sentence)}


Poll = Vote | Guess | OwnTrial


@lru_cache(maxsize=2000)
def _trial(member: str) -> SubgroupResult:
    return trial_of(chance.SAME, chance.PER_ARM, seed=int(member, 16))


def poll_of(page: str, step: Step) -> Poll | None:
    """What a room is asked during a step, if anything."""
    picture = step.pictures.get("")
    if (page, step.name) == ("chance", "subgroups"):
        return OwnTrial()
    if (page, step.name) == ("add_or_multiply", "guess") and isinstance(picture, Figure):
        bar = picture.risks[3]
        return Guess(picture, bar, answered_in="truth") if isinstance(bar, Dragged) else None
    return next((Vote(block) for block in step.panel if isinstance(block, Question)), None)


def poll_at(page: str, source: str, step: str) -> Poll | None:
    """The poll of the step that a lecturer's browser names, if there is such a step and poll."""
    steps = lesson_at(page, dict(parse_qsl(source))).steps if page in STEPPED else ()
    return next((poll_of(page, one) for one in steps if one.name == step), None)
