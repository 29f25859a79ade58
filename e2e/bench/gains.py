"""The script that a user would write to give each station a gain table of drift and ripple, and to zip the model.

Prints the milliseconds that it took.
"""

import shutil
import sys
import time
from pathlib import Path

import h5py
import numpy

source, output = next(Path(sys.argv[1]).rglob("position.txt")).parent, Path(sys.argv[2])
period = 1e6 * float(sys.argv[3])

start = time.perf_counter()
random = numpy.random.default_rng(1)
hertz = numpy.linspace(50e6, 350e6, 31)
kept = numpy.exp(-1 / 10)
model = shutil.copytree(source, output / "gains.tm")
for layout in sorted(model.glob("*/layout.txt")):
    rows = len(numpy.loadtxt(layout.read_text().replace(",", " ").splitlines()))
    drift = random.standard_normal((24, 2, 1, rows))
    for step in range(1, 24):
        drift[step] = kept * drift[step - 1] + numpy.sqrt(1 - kept**2) * drift[step]
    turn = 2 * numpy.pi * (random.random(rows) + hertz[:, None] / period)
    amplitude = 1 + 0.02 * drift[:, 0] + 0.01 * numpy.cos(turn)
    phase = numpy.radians(2 * drift[:, 1]) + 0.01 * numpy.sin(turn)
    with h5py.File(layout.parent / "gain_model.h5", "w") as table:
        table["freq (Hz)"] = hertz
        table["gain_xpol"] = amplitude * numpy.exp(1j * phase)
shutil.make_archive(str(output / "gains"), "zip", output, "gains.tm")
print(1000 * (time.perf_counter() - start))
