"""Rooms, in which a class answers the lecturer's polls.

A room has a socket of its own, outside Streamlit. A phone therefore runs no page on the server, and
costs nothing while it waits.

polls.py        What can be asked, and how its answers are counted.
store.py        Where rooms are kept: in this process, or in Redis.
rooms.py        The rules: who may do what, and the limits.
watching.py     Noticing that a room has changed, perhaps on another replica.
sockets.py      The conversation with a lecturer or a student.
invitation.py   The address and the QR code by which students join.
connection.js, memory.js
                The browser's end of the socket, and what it keeps over a reload.
"""
