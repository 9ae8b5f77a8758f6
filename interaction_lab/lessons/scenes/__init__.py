"""Plots that the server draws beforehand, for a lesson's `Drawing`."""
