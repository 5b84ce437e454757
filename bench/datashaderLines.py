"""Prints the milliseconds that Datashader takes to sum and shade straight lines, once for each run.

Standard input holds five columns of doubles, one after the other: longitude and latitude of the origins, the same
of the destinations, and the values. The argument is JSON with the view and the number of runs.
"""
import json
import sys
import time

import datashader
import numpy
import pandas

setting = json.loads(sys.argv[1])
lon0, lat0, lon1, lat1, value = numpy.frombuffer(sys.stdin.buffer.read()).reshape(5, -1)


def to_pixels(lon, lat):
    world = 256 * 2 ** setting["zoom"]
    return world * lon / 360, world * numpy.arcsinh(numpy.tan(numpy.radians(lat))) / (2 * numpy.pi)


(x0, y0), (x1, y1) = to_pixels(lon0, lat0), to_pixels(lon1, lat1)
lines = pandas.DataFrame({"x0": x0, "y0": y0, "x1": x1, "y1": y1, "value": value})
x, y = to_pixels(*reversed(setting["center"]))
width, height = setting["width"], setting["height"]
canvas = datashader.Canvas(width, height, (x - width / 2, x + width / 2), (y - height / 2, y + height / 2))


def draw(rows):
    start = time.perf_counter()
    sums = canvas.line(rows, x=["x0", "x1"], y=["y0", "y1"], axis=1, agg=datashader.sum("value"))
    datashader.transfer_functions.shade(sums, how="eq_hist")
    return (time.perf_counter() - start) * 1000


# The first call compiles, which is not counted.
draw(lines.head(1000))
print(json.dumps([draw(lines) for _ in range(setting["runs"])]))
