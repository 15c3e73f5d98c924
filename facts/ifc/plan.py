"""The size of a building or a storey in plan, along the building's own axes."""

import math

import numpy as np
import shapely

from ...dsl.language import say
from .findings import Facts, Found
from .geometry import Body, least_rectangle
from .model import Array


class Plan:
    def __init__(self, bodies: list[Body], runs: list[Body]) -> None:
        """The axes follow most of the `runs`, the walls and beams, or else the outline."""
        self.angle = 0.0
        if runs:
            directions = np.array([body.upright_box.axes[0, :2] for body in runs])
            lengths = np.array([body.upright_box.sides[0] for body in runs])
            angles = np.arctan2(directions[:, 1], directions[:, 0])
            bins = np.round(np.degrees(angles) * 2).astype(int) % 180
            commonest = bins == np.bincount(bins, lengths).argmax()
            self.angle = float(angles[np.where(commonest, lengths, 0).argmax()])
        elif bodies:
            x, y = least_rectangle(_outline(bodies))
            self.angle = math.atan2(y, x)
        # Of the building's two axes, x is the nearer to the model's.
        self.angle = (self.angle + math.pi / 4) % (math.pi / 2) - math.pi / 4

    def sides(self, bodies: list[Body]) -> tuple[float, float]:
        cos, sin = math.cos(self.angle), math.sin(self.angle)
        length, width = np.ptp(_outline(bodies) @ np.array([[cos, -sin], [sin, cos]]), axis=0)
        return float(length), float(width)

    def facts(self, bodies: list[Body]) -> Facts:
        # One wall or one row of columns is no plan.
        if not bodies or min(sides := self.sides(bodies)) < 1.5:
            return {}
        reason = say("over the outer faces of the walls, columns and upper floors")
        if abs(degrees := round(math.degrees(self.angle), 1)):
            reason += say(", along axes turned {degrees:g}° from the model's", degrees=degrees)
        return {
            name: Found(side, "bodies", reason)
            for name, side in zip(("length", "width"), sides, strict=True)
        }


def _outline(bodies: list[Body]) -> Array:
    return np.asarray(shapely.get_coordinates([body.hull for body in bodies]))


def covered(bodies: list[Body]) -> float:
    """The area within the convex outline of them all."""
    return float(shapely.linestrings(_outline(bodies)).convex_hull.area) if bodies else 0.0
