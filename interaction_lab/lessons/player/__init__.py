"""The player, which shows a lesson in the browser, one step at a time.

steps.py     The records in which a lesson is written.
markup.py    From a lesson's text to styled runs, with the glossary's terms found.
sending.py   A step in the form that the browser takes.
page.py      The Streamlit component, and the settings in its address.
player.js    Moving between steps.
reporting.js Reporting the settings to the server.
step.js      One step: its text, its picture and its panel.
panel.js, wording.js
             Live sentences, cards, buttons and questions.
controls.js  Sliders, switches and scenarios.
picturing.js A picture that follows a step's facts.
formulas.js  The facts that a step works out from its settings.
served.js, asking.js, serving.py
             The facts that a step asks the server for.
bridge.js    The small component that carries the settings to and from the server.
"""
