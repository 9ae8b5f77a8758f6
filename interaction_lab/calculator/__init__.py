"""The calculator: its state and link, and the form that edits them."""
