"""Turns an object's placement, local or on a grid, into a matrix in metres."""

from typing import Any

import numpy as np

from .model import MAX_COORDINATE, Array


class Placements:
    def __init__(self, metres: float) -> None:
        self.metres = metres
        self._known: dict[int, Array] = {}

    def of(self, product: Any) -> Array | None:
        """None where the placement is absent, broken, circular or of a kind that is not read."""
        try:
            matrix = self._matrix(product.ObjectPlacement)
        except (AttributeError, TypeError, ValueError, IndexError, RuntimeError):
            return None
        return matrix if (np.abs(matrix) < MAX_COORDINATE).all() else None

    def _matrix(self, placement: Any) -> Array:
        if placement.id() not in self._known:
            if placement.is_a("IfcGridPlacement"):
                matrix = self._on_grid(placement)
            else:
                linear = placement.is_a("IfcLinearPlacement")
                own = placement.CartesianPosition if linear else placement.RelativePlacement
                matrix = self._frame(
                    _vector(own.Location.Coordinates),
                    _direction(getattr(own, "Axis", None)),
                    _direction(own.RefDirection),
                )
                if hasattr(placement.PlacementRelTo, "is_a"):
                    matrix = self._matrix(placement.PlacementRelTo) @ matrix
            self._known[placement.id()] = matrix
        return self._known[placement.id()]

    def _on_grid(self, placement: Any) -> Array:
        axis = placement.PlacementLocation.IntersectingAxes[0]
        grid = (*axis.PartOfU, *axis.PartOfV, *axis.PartOfW)[0]
        origin, towards = _crossing(placement.PlacementLocation), placement.PlacementRefDirection
        if towards is None:
            x = _line(axis)[1]
        elif towards.is_a("IfcDirection"):
            x = _vector(towards.DirectionRatios)
        else:
            x = _crossing(towards) - origin
        return self._matrix(grid.ObjectPlacement) @ self._frame(origin, None, x)

    def _frame(self, origin: Array, z: Array | None, x: Array | None) -> Array:
        z = np.array([0.0, 0, 1]) if z is None else _unit(z)
        if x is None:
            x = np.array([0.0, 1, 0] if abs(z[0]) > 1 - 1e-9 else [1.0, 0, 0])
        x = _unit(x - (x @ z) * z)
        matrix = np.eye(4)
        matrix[:3] = np.column_stack([x, np.cross(z, x), z, origin * self.metres])
        return matrix


def _crossing(intersection: Any) -> Array:
    """An offset is to the left of its axis; a third one is upwards."""
    offsets = _vector(intersection.OffsetDistances or ())
    lines = [_line(axis) for axis in intersection.IntersectingAxes]
    lefts = np.array([[-along[1], along[0]] for _, along in lines])
    distances = [left @ start[:2] for left, (start, _) in zip(lefts, lines, strict=True)]
    return np.append(np.linalg.solve(lefts, offsets[:2] + distances), offsets[2])


def _line(axis: Any) -> tuple[Array, Array]:
    curve, sense = axis.AxisCurve, 1 if axis.SameSense else -1
    if curve.is_a("IfcTrimmedCurve"):
        curve, sense = curve.BasisCurve, sense if curve.SenseAgreement else -sense
    if curve.is_a("IfcLine"):
        along = _vector(curve.Dir.Orientation.DirectionRatios)
        return _vector(curve.Pnt.Coordinates), sense * _unit(along)
    polyline = curve.is_a("IfcPolyline")
    start, end = [each.Coordinates for each in curve.Points] if polyline else curve.Points.CoordList
    return _vector(start), sense * _unit(_vector(end) - _vector(start))


def _direction(direction: Any) -> Array | None:
    return _vector(direction.DirectionRatios) if hasattr(direction, "is_a") else None


def _vector(numbers: tuple[float, ...]) -> Array:
    return np.array([*numbers, 0, 0, 0][:3], float)


def _unit(vector: Array) -> Array:
    if not (size := float(np.linalg.norm(vector))):
        raise ValueError("a direction of no length")
    return vector / size
