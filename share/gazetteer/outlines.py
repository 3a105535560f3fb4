"""Natural Earth's outlines: where a country has land, and a point well inside its main landmass."""
import importlib.util
import math
from pathlib import Path
from typing import Any

Point = tuple[float, float]  # longitude, latitude
Ring = list[Point]
Polygon = list[Ring]  # the outline, then its holes
Box = tuple[float, float, float, float]  # west, south, east, north
CORNERS_ACROSS, GRID_STEPS = 40, 32


def read_countries(path: Path) -> dict[str, list[Polygon]]:
    """The polygons by numeric ISO code, or by name where there is no code."""
    spec: Any = importlib.util.spec_from_file_location("basemaps", Path(__file__).parent / "../basemaps/convert.py")
    basemaps = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(basemaps)
    topology = basemaps.Topology(path)

    def ring(arcs: list[int]) -> Ring:
        return basemaps.unwrap([p for i in arcs for p in (topology.arcs[i] if i >= 0 else topology.arcs[~i][::-1])])

    countries: dict[str, list[Polygon]] = {}
    for shape in topology.objects["countries"]["geometries"]:
        polygons = [shape["arcs"]] if shape["type"] == "Polygon" else shape["arcs"]
        countries.setdefault(shape.get("id", shape["properties"]["name"]), []).extend(
            [ring(arcs) for arcs in polygon] for polygon in polygons
        )
    return countries


def distance(a: Point, b: Point) -> float:
    """In degrees of latitude; good for points that are near each other."""
    return math.hypot(math.remainder(a[0] - b[0], 360) * math.cos(math.radians(a[1])), a[1] - b[1])


def edges(ring: Ring) -> "zip[tuple[Point, Point]]":
    return zip(ring, ring[1:] + ring[:1])


def contains(polygon: Polygon, point: Point) -> bool:
    x, y = point
    crossings = sum(
        (ay > y) != (by > y) and x < ax + (y - ay) * (bx - ax) / (by - ay)
        for ring in polygon
        for (ax, ay), (bx, by) in edges(ring)
    )
    return crossings % 2 == 1


def area_and_centre(ring: Ring) -> tuple[float, Point]:
    terms = [(ax * by - bx * ay, ax + bx, ay + by) for (ax, ay), (bx, by) in edges(ring)]
    twice = sum(w for w, _, _ in terms)
    if abs(twice) < 1e-9:
        return 0, ring[0]
    x, y = (sum(term[0] * term[axis] for term in terms) / (3 * twice) for axis in (1, 2))
    return abs(twice) / 2 * math.cos(math.radians(y)), (x, y)


def roughened(polygon: Polygon) -> Polygon:
    """Keeps corners at even distances."""
    spacing = max(distance(polygon[0][0], corner) for corner in polygon[0]) / CORNERS_ACROSS
    rough = [ring[:1] for ring in polygon]
    for ring, kept in zip(polygon, rough):
        for corner in ring:
            if distance(kept[-1], corner) > spacing:
                kept.append(corner)
    return rough


def main_landmass(polygons: list[Polygon], towns: list[tuple[Point, int]]) -> Polygon:
    """The most populous of the polygons that have at least half the area of the largest."""
    areas = [area_and_centre(polygon[0])[0] for polygon in polygons]
    large = [(area, polygon) for area, polygon in zip(areas, polygons) if 2 * area >= max(areas)]

    def people(polygon: Polygon) -> int:
        rough = roughened(polygon)
        return sum(population for point, population in towns if contains(rough, point))

    return max(large, key=lambda item: (people(item[1]), item[0]))[1]


def nearest_landmass(polygons: list[Polygon], point: Point) -> Polygon:
    return min(polygons, key=lambda polygon: min(distance(point, corner) for corner in polygon[0]))


def box_of(polygon: Polygon) -> Box:
    xs, ys = zip(*polygon[0])
    return min(xs), min(ys), max(xs), max(ys)


def land_at(land: list[tuple[Polygon, Box]], point: Point) -> tuple[float, Polygon]:
    """The polygon under the point, or else the nearest within a degree, with its distance."""
    best: tuple[float, Polygon] = (math.inf, [[point]])
    for polygon, (west, south, east, north) in land:
        x = (west + east) / 2 + math.remainder(point[0] - (west + east) / 2, 360)
        if west - 1 < x < east + 1 and south - 1 < point[1] < north + 1:
            gap = 0 if contains(polygon, (x, point[1])) else min(distance(point, corner) for corner in polygon[0])
            best = min(best, (gap, polygon), key=lambda item: item[0])
    return best


def squares_of(polygon: Polygon) -> set[tuple[int, int]]:
    """The whole degrees at the south-west corners of the squares that the polygon reaches into."""
    squares = set()
    crossings: dict[int, list[float]] = {}
    for (ax, ay), (bx, by) in (edge for ring in polygon for edge in edges(ring)):
        steps = int(4 * max(abs(bx - ax), abs(by - ay))) + 1
        squares |= {(math.floor(ax + (bx - ax) * i / steps), math.floor(ay + (by - ay) * i / steps)) for i in range(steps)}
        for row in range(math.ceil(min(ay, by)), math.ceil(max(ay, by))):
            crossings.setdefault(row, []).append(ax + (row - ay) * (bx - ax) / (by - ay))
    for row, xs in crossings.items():
        xs.sort()
        squares |= {(x, row) for west, east in zip(xs[::2], xs[1::2]) for x in range(math.floor(west), math.ceil(east))}
    return squares


def inner_point(polygon: Polygon) -> Point:
    """A point far from the edge and near the centre of mass. For a speck, a point of its shore."""
    xs, ys = zip(*polygon[0])
    area, centre = area_and_centre(polygon[0])
    corners = [corner for ring in roughened(polygon) for corner in ring]
    steps = [(i + 0.5) / GRID_STEPS for i in range(GRID_STEPS)]
    grid = [(min(xs) + s * (max(xs) - min(xs)), min(ys) + t * (max(ys) - min(ys))) for s in steps for t in steps]
    rough = roughened(polygon)
    inside = [p for p in [centre] + grid if contains(rough, p)]

    def merit(p: Point) -> float:
        return min(distance(p, corner) for corner in corners) / (area + 2 * distance(p, centre) ** 2 + 1e-9)

    ranked = ((round(x, 3), round(y, 3)) for x, y in sorted(inside, key=merit, reverse=True))
    x, y = next((p for p in ranked if contains(polygon, p)), polygon[0][0])
    return math.remainder(x, 360), y
