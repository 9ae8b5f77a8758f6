"""A class of sufficient cause, drawn as a pie with a slice for each thing it needs."""

import math

Needs = tuple[int | None, int | None]
"""What a cause requires of each exposure: 1 for present, 0 for absent, and `None` for either."""

GREY, GREEN, BLUE = "#63666b", "#007a59", "#1b6ea3"
"""The charts' colours, made dark enough to carry white letters."""
EXPOSURES = ("dust", "gene")
"""The names of the two exposures. They are short, so that they fit on a slice."""
UNKNOWN = "?"
"""The label of the slice, found in every pie, that stands for all its unknown parts."""


def slices(needs: Needs) -> dict[str, str]:
    """The label and colour of each slice of a pie."""
    named = {
        name if need else f"no {name}": colour
        for name, need, colour in zip(EXPOSURES, needs, (GREEN, BLUE), strict=True)
        if need is not None
    }
    return named | {UNKNOWN: GREY}


def name_of(needs: Needs) -> str:
    """A pie's name, such as "dust, no gene"."""
    return ", ".join(list(slices(needs))[:-1]) or "background"


def pie(needs: Needs, labelled: bool = True) -> str:
    """An SVG image of a pie. The words beside it must name it, because a screen reader skips it."""
    parts, shapes, labels = slices(needs), [], []
    turn = 2 * math.pi / len(parts)

    def point(angle: float, radius: float) -> tuple[float, float]:
        return round(50 - radius * math.sin(angle), 1), round(50 - radius * math.cos(angle), 1)

    for i, (label, colour) in enumerate(parts.items()):
        paint = f'fill="{colour}" stroke="white" stroke-width="1.5"'
        (x1, y1), (x2, y2) = point(i * turn, 49), point((i + 1) * turn, 49)
        whole = len(parts) == 1
        wedge = f'<path d="M50 50 L{x1} {y1} A49 49 0 0 0 {x2} {y2} Z" {paint}/>'
        shapes.append(f'<circle cx="50" cy="50" r="49" {paint}/>' if whole else wedge)
        x, y = point((i + 0.5) * turn, 0 if whole else 26)
        words = label.split() if labelled else []  # Each word has a line of its own.
        for line, word in enumerate(words):
            drop = 0.35 + line - (len(words) - 1) / 2
            labels.append(f'<text x="{x}%" y="{y}%" dy="{drop:g}em">{word}</text>')
    # Only the slices are scaled, so that the labels have the size of the text around them.
    wedges = f'<svg viewBox="0 0 100 100">{"".join(shapes)}</svg>'
    return f'<svg class="pie" aria-hidden="true">{wedges}{"".join(labels)}</svg>'
