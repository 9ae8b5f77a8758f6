"""The one results view that every Analyse page ends in: the answer, the figures, the details."""
