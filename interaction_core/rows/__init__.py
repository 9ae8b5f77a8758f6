"""From a frame of people to an analysis: choosing, coding and checking the columns."""
