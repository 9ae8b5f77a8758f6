"""The lesson on removing one of two exposures."""

from interaction_lab.classroom.lesson_page import show_lesson
from interaction_lab.ui.navigation import guard

guard()
show_lesson("attribution")
