"""The result of the calculator, or of the subgroups page, as one slide.

content.py    What such a slide holds.
counts.py     The slide for a table of counts.
trial.py      The slide for a trial by subgroup.
page.py       The Streamlit component.
result.js     The view, which carries whatever does not fit over to a further slide.
"""
