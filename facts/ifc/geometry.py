"""Measures a triangle mesh. A bounding box overstates most shapes, so this cuts and probes them."""

from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
import shapely

from .model import Array, Mesh

UP = np.array([0.0, 0, 1])
_PROBES = 40
_LOCAL = 0.1  # a notch or a recess over less than this share is not the member's size
_TOUCHING = 1e-4


class Box(NamedTuple):
    axes: Array  # one to a row
    sides: Array


class Section(NamedTuple):
    sides: tuple[float, float]  # along the two other axes of the box, in their order
    diameter: float | None
    fill: float  # the share of its rectangle, or of its circle, that is solid
    varies: bool

    @property
    def area(self) -> float:
        whole = np.pi * self.diameter**2 / 4 if self.diameter else self.sides[0] * self.sides[1]
        return self.fill * whole


class Gauge(NamedTuple):
    thickness: float  # the least
    usual: float
    varies: bool


class Body:
    def __init__(self, mesh: Mesh) -> None:
        self.located = mesh.located
        self.bottom, self.top = float(mesh.points[:, 2].min()), float(mesh.points[:, 2].max())
        self.points = mesh.points
        # Map coordinates are large, and would cost precision.
        self._near = mesh.points - mesh.points.mean(axis=0)
        corners = self._near[mesh.triangles]
        normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
        sizes = np.linalg.norm(normals, axis=1)
        real = sizes > 1e-12
        self._corners, self._areas = corners[real], sizes[real] / 2
        self._normals = normals[real] / sizes[real, None]

    @property
    def is_solid(self) -> bool:
        return len(self._areas) > 3 and float(self.box.sides.min()) > 1e-6

    @cached_property
    def hull(self) -> Any:
        """Its convex outline in plan."""
        return _hull(self.points[:, :2])

    @cached_property
    def footprint(self) -> Any:
        facing = self._corners[np.abs(self._normals[:, 2]) > 0.05, :, :2]
        return shapely.union_all(shapely.polygons(facing), grid_size=1e-6)

    @cached_property
    def upright_box(self) -> Box:
        """Along its length in plan, across it, and up."""
        sides = np.abs(self._normals[:, 2]) < 0.01
        options = [least_rectangle(self._near[:, :2])]
        if sides.any():
            options.insert(0, self._main_normal(sides)[:2])
        boxes = [self._box(_turned(each / np.linalg.norm(each))) for each in options]
        box = _snuggest(boxes)
        order = [0, 1, 2] if box.sides[0] >= box.sides[1] else [1, 0, 2]
        return Box(box.axes[order], box.sides[order])

    @cached_property
    def box(self) -> Box:
        """Set square to its largest faces, however it leans."""
        first = self._main_normal(np.ones(len(self._areas), bool))
        square = np.abs(self._normals @ first) < 1e-3
        if not square.any():
            return self.upright_box
        third = np.cross(first, self._main_normal(square))
        third /= np.linalg.norm(third)
        box = self._box(np.array([first, np.cross(third, first), third]))
        return box if self._volume > 0.98 * box.sides.prod() else _snuggest([box, self.upright_box])

    @cached_property
    def is_flat(self) -> bool:
        """Whether its largest face is level, give or take a fall for rain."""
        lying = np.abs(self._normals[:, 2]) > 0.1
        level = np.abs(self._normals[:, 2]) > 0.995
        return bool(self._areas[level].sum() > 0.8 * self._areas[lying].sum())

    @property
    def _volume(self) -> float:
        return abs(float((self._corners[:, 0] * self._normals).sum(axis=1) @ self._areas)) / 3

    def _box(self, axes: Array) -> Box:
        return Box(axes, self.extent(axes.T))

    def extent(self, directions: Array) -> Array:
        return np.asarray(np.ptp(self._near @ directions, axis=0))

    def _main_normal(self, among: Any) -> Array:
        """The direction in which most of the surface faces, one way or the other."""
        normals, areas = self._normals[among], self._areas[among]
        largest = normals[np.argsort(-areas, kind="stable")[:64]]
        shared = (np.abs(largest @ normals.T) > 1 - 1e-7) @ areas
        return np.asarray(largest[shared.argmax()])

    def section(self, axis: int) -> Section | None:
        """The least cross-section, so that a corbel, a capital or a haunch adds nothing."""
        box = self.box
        across = [each for each in range(3) if each != axis]
        if self._volume > 0.9999 * box.sides.prod() and len(self._areas) == 12:
            first, second = box.sides[across]
            return Section((float(first), float(second)), None, 1.0, False)
        corners = self._corners @ box.axes[[*across, axis]].T
        stations = np.unique(corners[:, :, 2].round(5))
        start, length = stations[0], stations[-1] - stations[0]
        places = [start + share * length for share in (0.2513, 0.5017, 0.7519)]
        for at in np.flatnonzero(np.diff(stations) > 1.5 * _LOCAL * length):
            places += [stations[at] + 2e-5, stations[at + 1] - 2e-5]
        cuts = [cut for place in places if len(cut := _cut(corners, place)) > 2]
        if not cuts:
            return None
        sizes = np.array([np.ptp(cut.reshape(-1, 2), axis=0) for cut in cuts])
        areas = sizes.prod(axis=1)
        if areas.min() <= 0:
            return None
        least = [cut for cut, area in zip(cuts, areas, strict=True) if area < 1.001 * areas.min()]
        first, second = sizes[areas.argmin()]
        diameter = _diameter(least[0].reshape(-1, 2))
        whole = _hull(least[0].reshape(-1, 2)).area if diameter else areas.min()
        # The middle one of three, so that a single hole for a duct does not count.
        fill = (
            np.median([_solid_area(cut) for cut in least[: 3 if stations[2:].size else 1]]) / whole
        )
        varies = bool(areas.max() > 1.02 * areas.min())
        return Section((float(first), float(second)), diameter, float(fill), varies)

    def gauge(self, *, upright: bool) -> Gauge | None:
        """The thickness between opposite faces of a wall, or of a slab, at points all over it."""
        slope = np.abs(self._normals[:, 2])
        faces = np.flatnonzero(slope < 0.3 if upright else slope > 0.3)
        if not len(faces):
            return None
        running = np.cumsum(self._areas[faces])
        steps = (np.arange(_PROBES) + 0.5) / _PROBES
        chosen = faces[np.searchsorted(running, steps * running[-1])]
        # Irrational steps spread the points over a triangle, and keep them off its edges.
        root, other = np.sqrt((steps * 97.31) % 0.96 + 0.02), (steps * 61.803) % 0.96 + 0.02
        weights = np.column_stack([1 - root, root * (1 - other), root * other])
        origins = np.einsum("pc,pcx->px", weights, self._corners[chosen])
        distances = self._hits(origins, self._normals[chosen])
        facing = np.abs(self._normals[chosen] @ self._normals.T) > 0.95
        chords = sorted(filter(None, map(_chord, distances, facing, [upright] * _PROBES)))
        if len(chords) < _PROBES / 4:
            return None
        least = chords[int(_LOCAL * len(chords))]
        return Gauge(least, chords[len(chords) // 2], chords[len(chords) * 2 // 3] > least + 0.002)

    def _hits(self, origins: Array, directions: Array) -> Array:
        """How far along each line it meets each triangle, or NaN."""
        start = self._corners[:, 0]
        first, second = self._corners[:, 1] - start, self._corners[:, 2] - start
        along = directions @ self._normals.T
        along[np.abs(along) < 1e-6] = np.nan
        distances = ((start * self._normals).sum(axis=1) - origins @ self._normals.T) / along
        shares = []
        for dual in (np.cross(second, self._normals), np.cross(self._normals, first)):
            dual = dual / (2 * self._areas[:, None])
            offset = origins @ dual.T - (start * dual).sum(axis=1)
            shares.append(offset + distances * (directions @ dual.T))
        inside = (shares[0] >= 0) & (shares[1] >= 0) & (shares[0] + shares[1] <= 1)
        return np.where(inside, distances, np.nan)


def _chord(distances: Array, facing: Any, one_leaf: bool) -> float | None:
    """A line may cross a bent wall twice, whereas the voids of a slab are part of its depth."""
    met = np.flatnonzero(~np.isnan(distances))
    met = met[np.argsort(distances[met])]
    if len(met) < 2 or (one_leaf and len(met) % 2):
        return None
    runs = [met]
    if one_leaf and len(met) > 2:
        gaps = distances[met[2::2]] - distances[met[1:-1:2]]
        runs = np.split(met, 2 * np.flatnonzero(gaps > _TOUCHING) + 2)
    for run in runs:
        low, high = distances[run[0]], distances[run[-1]]
        if low - _TOUCHING <= 0 <= high + _TOUCHING and facing[run[0]] and facing[run[-1]]:
            return float(high - low)
    return None


def _cut(corners: Array, place: float) -> Array:
    """The segments in which the plane z = `place` meets the triangles."""
    following = np.roll(corners, -1, axis=1)
    crosses = (corners[:, :, 2] < place) != (following[:, :, 2] < place)
    start, end = corners[crosses], following[crosses]
    share = (place - start[:, 2:]) / (end[:, 2:] - start[:, 2:])
    return np.asarray((start + share * (end - start))[:, :2].reshape(-1, 2, 2))


def _solid_area(segments: Array) -> float:
    lines = shapely.union_all(shapely.linestrings(segments), grid_size=1e-6)
    return float(shapely.build_area(lines).area)


def _diameter(points: Array) -> float | None:
    """The corners of a meshed circle lie on the true one."""
    corners = shapely.get_coordinates(_hull(points).simplify(2e-5))[:-1]
    if len(corners) < 12:
        return None
    terms = np.column_stack([2 * corners, np.ones(len(corners))])
    centre = np.linalg.lstsq(terms, (corners**2).sum(axis=1))[0][:2]
    radii = np.linalg.norm(corners - centre, axis=1)
    is_round = np.ptp(radii) < 0.02 * radii.max() and _hull(points).area > 2.9 * radii.max() ** 2
    return 2 * float(np.median(radii)) if is_round else None


def _hull(points: Array) -> Any:
    return shapely.convex_hull(shapely.linestrings(points))


def least_rectangle(points: Array) -> Array:
    """The direction of a side of the smallest rectangle round points in a plane."""
    outline = shapely.get_coordinates(_hull(points))
    edges = np.diff(outline, axis=0)
    lengths = np.linalg.norm(edges, axis=1)
    if not lengths.any():
        return np.array([1.0, 0])
    along = edges[lengths > 0] / lengths[lengths > 0, None]
    across = along[:, ::-1] * [-1, 1]
    areas = np.ptp(outline @ along.T, axis=0) * np.ptp(outline @ across.T, axis=0)
    return np.asarray(along[areas.argmin()])


def _turned(direction: Array) -> Array:
    x, y = direction
    return np.array([[x, y, 0], [-y, x, 0], UP])


def _snuggest(boxes: list[Box]) -> Box:
    """The first, unless another is clearly smaller."""
    least = min(box.sides.prod() for box in boxes)
    return next(box for box in boxes if box.sides.prod() * 0.98 <= least)
