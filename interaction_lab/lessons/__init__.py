"""The frame that every lesson shares, and the figures that belong to one lesson."""
