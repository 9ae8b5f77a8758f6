"""The published page: its state and link, and the form that edits them."""
