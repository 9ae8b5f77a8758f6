"""Teaching a class: slides, and a room in which the students answer on their phones.

lesson_page.py   A lesson's page, which is either played for a learner or presented as slides.
own_example.py   A lecturer's own table on that page.
result_slide/    The result of the calculator or of the subgroups page, as a slide.
slides/          The slides, and the lecturer's side of a room.
handouts/        A lesson on paper: the students' handout, and the lecturer's notes.
phone/           The page `join`, which is the student's side.
rooms/           The server's side: what a room holds, where, and the socket that reaches it.
serving.py       Adding the page `join` and the rooms' socket to the server.
"""
