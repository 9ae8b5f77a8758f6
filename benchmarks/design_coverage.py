"""How often the default 95% intervals miss the truth in the less common designs.

Run it as `python -m benchmarks.design_coverage`, or name some modules of `benchmarks/designs` to
run only those. It writes their rates into datasets/design-coverage.csv, and prints them.
"""

import argparse
import math
import pkgutil
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from importlib import import_module
from zlib import crc32

import numpy as np
import pandas as pd

from benchmarks import designs
from benchmarks.timing import print_table
from interaction_core import InputError
from interaction_lab.locations import DATASETS
from interaction_lab.reference.coverage import DESIGNS_FILE

FILE = DATASETS / DESIGNS_FILE


def simulate(scenario: tuple[str, str], draw: designs.Draw, draws: int) -> pd.DataFrame:
    """The misses in one scenario, whose name seeds its studies.

    A measure that never has an upper limit gets no count on that side.
    """
    rng = np.random.default_rng(crc32(repr(scenario).encode()))
    given: Counter[str] = Counter()
    high: Counter[str] = Counter()
    low: Counter[str] = Counter()
    for _ in range(draws):
        try:
            found = draw(rng)
        except InputError:
            continue
        for key, (row, truth) in found.items():
            if row.lower is not None and row.upper is not None:
                given[key] += 1
                high[key] += int(row.lower > truth)
                if row.upper < math.inf:
                    low[key] += int(row.upper < truth)
    return pd.DataFrame(
        {"study": scenario[0], "scenario": scenario[1], "measure": key, "draws": draws}
        | {"too_high": high[key], "too_low": low.get(key), "withheld": draws - given[key]}
        for key in given
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("modules", nargs="*")
    parser.add_argument("--draws", type=int, default=2000)
    options = parser.parse_args()
    scenarios: dict[tuple[str, str], designs.Draw] = {}
    for name in options.modules or [found.name for found in pkgutil.iter_modules(designs.__path__)]:
        scenarios |= import_module(f"{designs.__name__}.{name}").SCENARIOS
    with ProcessPoolExecutor() as pool:
        run = partial(simulate, draws=options.draws)
        rates = pd.concat(pool.map(run, scenarios.keys(), scenarios.values()))
    earlier = pd.read_csv(FILE) if options.modules and FILE.exists() else rates
    kept = earlier[~earlier.study.isin(rates.study)]
    pd.concat([kept, rates]).astype({"too_low": "Int64"}).to_csv(FILE, index=False)
    for side in ("too_high", "too_low"):
        missed = rates[side].astype(float) / (rates.draws - rates.withheld)
        rates[side] = ["no limit" if np.isnan(rate) else f"{rate:.1%}" for rate in missed]
    print_table(list(rates.columns), rates.to_numpy().tolist())


if __name__ == "__main__":
    main()
