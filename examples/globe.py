"""The globe demo: makes its input, and checks its answer. Needs the standard library alone.

    python3 examples/globe.py make > examples/globe.csv
    python3 examples/globe.py check POINTS.csv

The cities are those of zone1970.tab in the time zone database (tzdata), which is in the public domain.
"""

import argparse
import csv
import math
import re
import sys
from pathlib import Path

RADIUS_KM = 6371.0
NEIGHBOURS = 16
LARGEST_ERROR_KM = 1.0

Point = tuple[float, ...]


def radians(angle: str, degree_digits: int) -> float:
    """From ISO 6709: a sign, degrees, minutes and perhaps seconds."""
    degrees, rest = angle[1 : 1 + degree_digits], angle[1 + degree_digits :]
    size = int(degrees) + int(rest[:2]) / 60 + int(rest[2:] or 0) / 3600
    return math.radians(-size if angle[0] == "-" else size)


def read_cities(table: Path) -> dict[str, Point]:
    """Each city's place on a sphere, in kilometres from its centre."""
    cities: dict[str, Point] = {}
    for line in table.read_text(encoding="utf-8").splitlines():
        if line.startswith("#"):
            continue
        _, position, zone, *_ = line.split("\t")
        north, east = re.findall(r"[+-]\d+", position)
        latitude, longitude = radians(north, 2), radians(east, 3)
        ring = RADIUS_KM * math.cos(latitude)
        name = zone.rsplit("/", 1)[-1].replace("_", " ")
        cities[name] = (ring * math.cos(longitude), ring * math.sin(longitude), RADIUS_KM * math.sin(latitude))
    return cities


def make(cities: dict[str, Point]) -> None:
    """Prints the straight-line distance from each city to its nearest neighbours, in kilometres, to the metre."""
    pairs: set[tuple[str, str]] = set()
    for city, place in cities.items():
        nearest = sorted((math.dist(place, there), other) for other, there in cities.items() if other != city)
        pairs.update((min(city, other), max(city, other)) for _, other in nearest[:NEIGHBOURS])
    print(f"# Straight-line kilometres from each city of tzdata's zone1970.tab to its {NEIGHBOURS} nearest neighbours.")
    print("from,to,distance")
    for a, b in sorted(pairs):
        print(f"{a},{b},{math.dist(cities[a], cities[b]):.3f}")


def check(cities: dict[str, Point], points_file: Path) -> bool:
    """Compares the distance of every pair, given or not, with the truth."""
    with points_file.open(newline="", encoding="utf-8") as file:
        rows = list(csv.reader(file))[1:]
    # A later tzdata may have renamed a city.
    found = {row[0]: tuple(map(float, row[1:4])) for row in rows if row[0] in cities}
    errors = [
        (abs(math.dist(found[a], found[b]) - math.dist(cities[a], cities[b])), a, b)
        for a in found
        for b in found
        if a < b
    ]
    worst, a, b = max(errors)
    recovered = worst <= LARGEST_ERROR_KM
    print(
        f"The globe is {'' if recovered else 'NOT '}recovered: over all {len(errors)} pairs of {len(found)} cities, "
        f"the largest error is {worst * 1000:.0f} m ({a} to {b}, {math.dist(cities[a], cities[b]):.0f} km)."
    )
    return recovered


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--table", type=Path, default=Path("/usr/share/zoneinfo/zone1970.tab"))
    commands = parser.add_subparsers(dest="command", required=True)
    commands.add_parser("make")
    commands.add_parser("check").add_argument("points", type=Path)
    arguments = parser.parse_args()
    cities = read_cities(arguments.table)
    if arguments.command == "check":
        return 0 if check(cities, arguments.points) else 1
    make(cities)
    return 0


if __name__ == "__main__":
    sys.exit(main())
