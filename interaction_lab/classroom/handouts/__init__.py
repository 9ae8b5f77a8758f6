"""A lesson on paper: a handout for the students, and notes for the lecturer.

Both are made from the lesson's own steps whenever they are asked for, so they cannot drift from it.

offer.py      The control that offers both files.
handout.py    The students' handout.
notes.py      The lecturer's notes.
blanks.py     What a handout leaves for the student to fill in, and where it must turn the page.
timing.py     How long each step takes.
document.py   The HTML file around either of them.
paper.js      Drawing the pictures and filling in the live sentences, with the player's own code.
cases.js      The settings at which a step is worth printing.
"""

from interaction_lab.classroom.handouts.offer import offer_handouts

__all__ = ["offer_handouts"]
