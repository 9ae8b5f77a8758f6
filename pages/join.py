"""The page on which a student joins a lecturer's room, for a visitor who comes by the menu."""

import streamlit as st

from interaction_lab.classroom.phone.page import show_join
from interaction_lab.classroom.serving import serve_rooms
from interaction_lab.ui.navigation import guard

guard()
serve_rooms()
st.title("Join a class", anchor=False)
show_join()
