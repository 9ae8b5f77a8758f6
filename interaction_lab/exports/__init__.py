"""Results to take away. Users' text stays text in every format."""
