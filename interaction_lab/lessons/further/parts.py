"""What the optional lessons share: a prediction, and the bars of four odds ratios."""

from collections.abc import Iterable, Mapping

from interaction_core.basics.names import Names
from interaction_lab.lessons.live.figure import Figure
from interaction_lab.lessons.player.steps import Question


def prediction(prompt: str, remarks: Mapping[str, str], answer: int) -> Question:
    """A guess, which is never marked. Each reply states the answer, and then remarks on the option.

    The slide with the answer shows the first reply, so each remark must make sense by itself.
    """
    option, reason = list(remarks.items())[answer]
    stated = f"The answer is “**{option}**”. {reason}"
    replies = {one: stated if one == option else f"{stated} {why}" for one, why in remarks.items()}
    return Question(prompt, replies, right=None)


def ratio_bars(ratios: Iterable[float], names: Names, top: float, title: str) -> Figure:
    """The live figure for four ratios. It draws risks per 100, so each is given in hundredths."""
    return Figure([float(ratio) / 100 for ratio in ratios], names, top / 100, title)
