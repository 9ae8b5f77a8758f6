"""Simulated studies for `benchmarks.design_coverage`, with one module for each design.

Each module has `SCENARIOS`, which maps the names of a design and of a scenario to a `Draw`.
"""

from collections.abc import Callable

import numpy as np

from interaction_core import Estimate

Found = dict[str, tuple[Estimate, float]]
"""For each measure of one simulated study, its default estimate and the truth."""
Draw = Callable[[np.random.Generator], Found]
"""Simulates and analyses one study. It runs in another process, so it cannot be a lambda."""
