"""Start Interaction Lab with `streamlit run app.py`."""

from interaction_lab.navigation import navigate

navigate()
