"""The calculator page, which analyses eight counts and keeps its inputs in the address."""

from interaction_lab.calculator.page import show_calculator
from interaction_lab.calculator.state import ADDRESS
from interaction_lab.classroom.result_slide.counts import counts_slide
from interaction_lab.classroom.result_slide.page import present_result
from interaction_lab.ui.navigation import guard

guard()
if presented := show_calculator():
    present_result(counts_slide(presented), ADDRESS)
