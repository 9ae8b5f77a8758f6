"""The page `join`, on which a student answers the lecturer's polls.

page.py       The page as one small document, and as a component for the app's own menu.
join.js       Entering a room, and keeping in step with it.
question.js   The view of the current question.
"""
