"""The live figure: four groups that a learner can drag, drawn in the browser.

A lesson describes one with the records in `figure.py`. The scripts are plain ES modules:

    arithmetic.js   The measures of four risks. A test holds every one against the core.
    numbers.js      Numbers as text, as the core writes them.
    scene.js        From the description and the learner's settings to four risks.
    axis.js, bars.js, people.js, lines.js, ghosts.js, guesses.js
                    From the four risks to a list of marks, for each view.
    drawing.js      From marks to SVG, with movement between views.
    handles.js      Dragging, by pointer and by keyboard.
    picture.js      The whole figure.
"""
