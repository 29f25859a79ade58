"""The script that a user would write for a Monte Carlo study: copies the model for each seed, and writes gain errors into it.

Prints the milliseconds that it took.
"""

import shutil
import sys
import time
from pathlib import Path

import numpy

source = next(Path(sys.argv[1]).rglob("position.txt")).parent
output, seeds = Path(sys.argv[2]), int(sys.argv[3])

start = time.perf_counter()
rows = {path.parent.name: len(numpy.loadtxt(path, delimiter=",")) for path in sorted(source.glob("*/layout.txt"))}
for seed in range(1, seeds + 1):
    random = numpy.random.default_rng(seed)
    copy = shutil.copytree(source, output / f"seed-{seed}.tm")
    for station, count in rows.items():
        numpy.savetxt(copy / station / "gain_phase.txt", 1 + 0.05 * random.standard_normal(count), fmt="%.6f")
print(1000 * (time.perf_counter() - start))
