"""A lesson's steps in the form that the browser takes, which `types.js` defines."""

from typing import Any

from interaction_lab.lessons.player.markup import runs_of
from interaction_lab.lessons.player.steps import (
    Again,
    Block,
    Buttons,
    Cards,
    Drawing,
    Formula,
    Link,
    Question,
    Scenarios,
    Sentence,
    Served,
    Slider,
    Step,
    Switches,
)


def described_step(step: Step) -> dict[str, Any]:
    return {
        "name": step.name,
        "title": step.title,
        "text": [runs_of(paragraph) for paragraph in step.text.split("\n\n")],
        "note": runs_of(step.note),
        "pictures": [
            (condition, picture.html if isinstance(picture, Drawing) else picture.described())
            for condition, picture in step.pictures.items()
        ],
        "panel": [described_block(block) for block in step.panel],
        "facts": step.facts and _described_facts(step.facts),
    }


def _described_facts(source: Formula | Served) -> dict[str, Any]:
    if isinstance(source, Formula):
        return vars(source)
    fields = (source.slider.setting, *source.settings)
    defaults = {field.name: field.default for field in fields}
    slider = described_block(source.slider)
    return {"slider": slider, "defaults": defaults, "first": source.compute(**defaults)}


def described_block(block: Block) -> dict[str, Any]:
    match block:
        case Sentence():
            return {"kind": "sentence", "texts": _texts(block)}
        case Cards(values):
            return {"kind": "cards", "cards": [(runs_of(k), _texts(v)) for k, v in values.items()]}
        case Buttons(setting, label, options, from_link):
            listed = [(value, text, value in from_link) for value, text in options.items()]
            return {"kind": "buttons", "name": setting.name, "label": label, "options": listed}
        case Again(setting, label):
            limits = {"minimum": setting.minimum, "maximum": setting.maximum}
            return {"kind": "again", "name": setting.name, "label": label, **limits}
        case Slider(setting, label, step, when):
            limits = {"minimum": setting.minimum, "maximum": setting.maximum, "step": step}
            return {"kind": "slider", "name": setting.name, "label": label, "when": when, **limits}
        case Switches(label, switches):
            pictured = [(flag.name, *shown) for flag, shown in switches.items()]
            return {"kind": "switches", "label": label, "options": pictured}
        case Scenarios(label, scenarios):
            return {"kind": "scenarios", "label": label, "options": list(scenarios.items())}
        case Question(prompt, answers, right):
            verdicts = [
                "" if right is None else "**That's right.** " if i == right else "**Not quite.** "
                for i in range(len(answers))
            ]
            replies = [
                (option, runs_of(verdict + reply))
                for (option, reply), verdict in zip(answers.items(), verdicts, strict=True)
            ]
            return {"kind": "question", "prompt": runs_of(prompt), "answers": replies}
        case Link():
            return {"kind": "link", **vars(block)}


def _texts(text: str | Sentence) -> list[tuple[str, Any]]:
    texts = text.texts if isinstance(text, Sentence) else {"": text}
    return [(condition, runs_of(wording)) for condition, wording in texts.items()]
