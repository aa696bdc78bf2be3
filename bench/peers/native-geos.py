"""Prints how many features are invalid, and the seconds that GEOS's check alone takes."""
import json
import logging
import sys
import time

from shapely.geometry import shape

logging.disable(logging.CRITICAL)
with open(sys.argv[1]) as file:
    geometries = [shape(feature["geometry"]) for feature in json.load(file)["features"]]
start = time.perf_counter()
invalid = sum(not geometry.is_valid for geometry in geometries)
print(json.dumps({"invalid": invalid, "seconds": time.perf_counter() - start}))
