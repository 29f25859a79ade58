"""Prints the median milliseconds that numpy.loadtxt takes over every table in a folder."""
import statistics
import sys
import time
from pathlib import Path

import numpy


def reads(path, delimiter):
    try:
        numpy.loadtxt(path, delimiter=delimiter)
        return True
    except ValueError:
        return False


# Finding the files and their delimiters is not timed, and also warms the disk cache.
tables = []
for path in map(str, Path(sys.argv[1]).rglob("*.txt")):
    tables += [(path, delimiter) for delimiter in (None, ",") if reads(path, delimiter)][:1]

times = []
for _ in range(int(sys.argv[2])):
    start = time.perf_counter()
    for path, delimiter in tables:
        numpy.loadtxt(path, delimiter=delimiter)
    times.append(1000 * (time.perf_counter() - start))
print(statistics.median(times))
