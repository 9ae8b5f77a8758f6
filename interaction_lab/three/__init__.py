"""The page for three exposures, whose eight groups are typed in."""
