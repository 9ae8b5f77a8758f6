"""The lesson on sufficient causes."""

from interaction_lab.classroom.lesson_page import show_lesson
from interaction_lab.ui.navigation import guard

guard()
show_lesson("causal_pies")
