"""Writes the sub-tables of a Measurement Set with 512 stations of 256 elements, and beside it one with a sparse main table of 100 GB."""

import shutil
import sys
from pathlib import Path

import numpy
from casacore.tables import makearrcoldesc, makescacoldesc, maketabdesc, table

small, huge = (Path(sys.argv[1]) / name for name in ("small.ms", "huge.ms"))
random = numpy.random.default_rng(1)
lon, lat = numpy.radians([116.76, -26.82])
up = numpy.array([numpy.cos(lat) * numpy.cos(lon), numpy.cos(lat) * numpy.sin(lon), numpy.sin(lat)])
east = numpy.array([-numpy.sin(lon), numpy.cos(lon), 0])
axes = numpy.array([east, numpy.cross(up, east), up])
centre = numpy.array([-2564755.9, 5086173.6, -2860595.5])


def spiral(count, spacing):
    steps = numpy.arange(count)
    return spacing * numpy.sqrt(steps)[:, None] * (numpy.cos(2.4 * steps)[:, None] * east + numpy.sin(2.4 * steps)[:, None] * axes[1])


def write(name, rows):
    columns = [
        makearrcoldesc(key, value.flat[0].item()) if isinstance(value, numpy.ndarray) else makescacoldesc(key, value)
        for key, value in rows[0].items()
    ]
    with table(str(small / name), maketabdesc(columns), nrow=len(rows), ack=False) as written:
        for number, row in enumerate(rows):
            for key, value in row.items():
                written.putcell(key, number, value)


small.mkdir()
places = centre + spiral(512, 60)
write("ANTENNA", [{"NAME": f"S{number}", "POSITION": place} for number, place in enumerate(places)])
write(
    "PHASED_ARRAY",
    [
        {
            "ANTENNA_ID": number,
            "POSITION": place,
            "COORDINATE_AXES": axes,
            "ELEMENT_OFFSET": spiral(256, 1.2) + random.normal(0, 0.1, (256, 3)),
            "ELEMENT_FLAG": random.random((256, 2)) < 0.02,
        }
        for number, place in enumerate(places)
    ],
)
shutil.copytree(small, huge)
with open(huge / "table.f1_TSM0", "wb") as data:
    data.truncate(10**11)
