"""The player, which shows a lesson of the path in the browser, one step at a time.

steps.py     The records in which a lesson is written.
markup.py    From a lesson's text to styled runs, with the glossary's terms found.
sending.py   A step in the form that the browser takes.
page.py      The Streamlit component, and the settings in its address.
player.js    Moving between steps.
reporting.js Reporting the settings to the server.
step.js      One step: its text, its picture and its panel.
panel.js, wording.js
             Live sentences, cards, buttons and questions.
bridge.js    The small component that carries the settings to and from the server.
"""
