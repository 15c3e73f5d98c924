"""A beam's span, which is its length only if nothing holds it up between its ends."""

import numpy as np
import shapely

from ...dsl.language import say
from .dimensions import beam_axis
from .findings import Found
from .geometry import Body

_END = 0.6  # m; a support this near an end is that end's
_REACH = 0.1  # m; the gap that a bearing or a plate may fill


class Supports:
    def __init__(self, columns: list[Body], walls: list[Body], beams: list[Body]) -> None:
        self.bodies, self.columns = [*columns, *walls, *beams], len(columns)
        self.bottoms = np.array([body.bottom for body in self.bodies])
        self.tops = np.array([body.top for body in self.bodies])
        self.tree = shapely.STRtree([body.hull for body in self.bodies])

    def span(self, beam: Body, length: float) -> Found | None:
        """None where its bays differ, or where it rests on more than columns between its ends."""
        direction = beam.box.axes[beam_axis(beam)][:2]
        if (run := float(np.linalg.norm(direction))) < 0.1:
            return None
        direction = direction / run
        start = float((beam.points[:, :2] @ direction).min())
        near = self.tree.query(beam.hull, "intersects")
        below = (self.bottoms[near] < beam.bottom - _REACH) & (
            self.tops[near] > beam.bottom - _REACH
        )
        centres, inner = set(), False
        for index in near[below]:
            shared = shapely.get_coordinates(self.bodies[index].hull.intersection(beam.hull))
            low, high = np.sort(shared @ direction - start)[[0, -1]] / run
            between = high > _END and low < length - _END
            if index < self.columns:
                centre = shapely.get_coordinates(self.bodies[index].hull.centroid)[0]
                centres.add(round(float(centre @ direction - start) / run, 4))
                inner |= between
            elif between and self._carries(int(index), beam):
                return None
        if not inner:
            return Found(length, "body", say("its length, as no support is found between its ends"))
        bays = np.diff(sorted(centres))
        ends_held = min(centres) <= _END and max(centres) >= length - _END
        if not ends_held or np.ptp(bays) > 0.01:
            return None
        return Found(
            float(bays.max()),
            "body",
            say("one of {count} equal bays between columns", count=len(bays)),
        )

    def _carries(self, index: int, beam: Body) -> bool:
        """A wall below it does; a deeper beam does only if it passes right through or under."""
        other = self.bodies[index]
        rest = other.hull.difference(beam.hull.buffer(0.01))
        return bool(other.top - other.bottom > 1.5 or shapely.get_num_geometries(rest) > 1)
