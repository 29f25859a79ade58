"""The script that a user would write: edits every station with NumPy, and zips the model.

Prints the milliseconds that it took and the size of its zip.
"""

import sys
import time
import zipfile
from pathlib import Path

import numpy

job, source, scratch = sys.argv[1], Path(sys.argv[2]), Path(sys.argv[3])
random = numpy.random.default_rng(1)


def tables_for(station):
    xy = numpy.loadtxt(station / "layout.txt", delimiter=",")
    if job == "taper":
        return {"apodisation.txt": numpy.exp(-1.15 * (xy**2).sum(axis=1) / 40**2)}
    if job == "errors":
        return {"gain_phase.txt": 1 + 0.05 * random.standard_normal(len(xy))}
    angle = random.uniform(0, 2 * numpy.pi)
    cos, sin = numpy.cos(angle), numpy.sin(angle)
    return {"layout.txt": xy @ [[cos, sin], [-sin, cos]], "feed_angle.txt": [numpy.degrees(angle)]}


start = time.perf_counter()
files = {path.relative_to(source): path for path in source.rglob("*.txt")}
for station in sorted(path for path in source.glob("*/*") if path.is_dir()):
    for name, values in tables_for(station).items():
        path = scratch / station.relative_to(source) / name
        path.parent.mkdir(parents=True, exist_ok=True)
        numpy.savetxt(path, values, fmt="%.6f", delimiter=",")
        files[path.relative_to(scratch)] = path
with zipfile.ZipFile(scratch / "out.zip", "w", zipfile.ZIP_DEFLATED) as archive:
    for name, path in files.items():
        archive.write(path, name)
print(1000 * (time.perf_counter() - start), (scratch / "out.zip").stat().st_size)
