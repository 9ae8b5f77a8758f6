"""The lesson on three ways to find an interval."""

from interaction_lab.classroom.lesson_page import show_lesson
from interaction_lab.lessons.further.uncertainty import SIMULATION
from interaction_lab.lessons.player.serving import serve_facts
from interaction_lab.ui.navigation import guard

guard()
show_lesson("uncertainty")
serve_facts(SIMULATION)
