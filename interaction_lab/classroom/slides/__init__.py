"""A lesson as slides, which the browser moves through without waiting for the server.

order.py     Which slides a step becomes.
page.py      The Streamlit component.
deck.js      Moving through the slides, by key or by button.
slide.js     The view of one slide.
window.js    The dialog that the slides fill, and its keys.
footer.js    The line of buttons under a slide.
host.js      The lecturer's hold on a room.
invitation.js, tally.js
             The room's code, and its answers.
"""
