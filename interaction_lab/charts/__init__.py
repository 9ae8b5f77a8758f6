"""Altair charts. Each specification is built once; a rerun only swaps its data and words."""
