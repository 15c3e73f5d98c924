"""Tells which of a model's levels are floors, and from those the storeys and the height.

Levels also mark footings, roofs, landings and datums, so each is judged by what stands on it.
"""

import re
from dataclasses import dataclass, field
from itertools import pairwise

from ...dsl.language import say
from ...dsl.text import fold
from .elements import Member, located
from .findings import Facts, Found, Remarks, metres
from .geometry import Body
from .model import Level, Model
from .plan import Plan, covered

WANTED = {"AboveGround"}
HEADROOM = 1.8  # m; a lower space is no storey
_NEAR = 0.6  # m; how far a floor's structure may lie from its level
_PLACEHOLDER = re.compile(r"(undefined|unknown|unassigned|default( \w+)?|none|)")
_BASEMENT = re.compile(fold(r"basement|cellar|keller|zirzəmi|zirzemi|bodrum|подвал|цокол"))
_UPRIGHTS = ("columns", "walls")


@dataclass(eq=False)
class Storey:
    level: Level
    floor: float
    top: float | None = None
    facts: Facts = field(default_factory=dict)


class Stack:
    """`storeys` is empty where they cannot be told."""

    def __init__(
        self, models: list[Model], levels: list[Level], members: list[Member], remarks: Remarks
    ) -> None:
        self.members, self.remarks = members, remarks
        self.levels = {(level.file, level.step): level for level in levels}
        self.uprights = located(members, *_UPRIGHTS)
        self.decks = [body for body in located(members, "slabs", "") if body.is_flat]
        self.pitched = [body for body in located(members, "slabs", "") if not body.is_flat]
        self.beams = [b for b in located(members, "beams") if b.top - b.bottom < HEADROOM]
        self.storeys: list[Storey] = []
        self.building: Facts = {}
        self.doubts: list[tuple[Level, str]] = []  # about the count and the height
        self.joined: dict[Level, Level] = {}  # a level that is part of another's storey
        self.held: dict[Level, list[Member]] = {level: [] for level in levels}
        for member in members:
            if level := self._level_of(member):
                self.held[level].append(member)
        used = [level for level in levels if self.held[level]]
        if any(len({x.building for x in used if x.file == m.file}) > 1 for m in models):
            message = say(
                "the model holds several buildings, so storeys and overall sizes are unknown"
            )
            remarks.add(message, used[0], say("export one block at a time"))
            return
        owners = {(level.file, level.building) for level in used}
        self._find_storeys([x for x in levels if not used or (x.file, x.building) in owners])
        self._measure_plans()
        if self.storeys:
            self._count(next((m.terrain for m in models if m.terrain is not None), None))
            self._assign()

    def _level_of(self, member: Member) -> Level | None:
        return self.levels.get((member.element.file, member.element.level))

    def _find_storeys(self, levels: list[Level]) -> None:
        if unplaced := [level for level in levels if level.elevation is None]:
            self.remarks.add(
                say("a level has no elevation, so the storeys are unknown"), unplaced[0]
            )
            return
        if len(levels) == 1 and _PLACEHOLDER.fullmatch(fold(levels[0].name)):
            self.remarks.add(
                say("the only level is a placeholder, so storeys are unknown"), levels[0]
            )
            return
        floors = self._floors(levels)
        if not floors:
            return
        if (height := self._floor_without_level(floors)) is not None:
            message = say("a floor has no level of its own, so the storeys are unknown")
            self.remarks.add(
                message, floors[0], say("{size} from this one", size=metres(height - _z(floors[0])))
            )
            return
        for level, above in pairwise(floors):
            reason = say(
                "'{level}' and '{above}' are taken as successive floors",
                level=level.name,
                above=above.name,
            )
            storey = Storey(level, _z(level), _z(above))
            if not any(_z(level) < _z(x) < _z(above) for x, _ in self.doubts if x not in floors):
                storey.facts["height"] = Found(_z(above) - _z(level), "Elevation", reason)
            self.storeys.append(storey)
        self._add_top(floors[-1])

    def _floors(self, levels: list[Level]) -> list[Level]:
        """Of levels too close to have a storey between them, the one with most floor stands."""
        area = dict.fromkeys(levels, 0.0)
        holders = {member.body: level for level in levels for member in self.held[level]}
        for deck in self.decks:
            near = [level for level in levels if _lies_at(deck, _z(level))]
            if holders.get(deck) in near:
                area[holders[deck]] += deck.hull.area
            elif near:
                area[min(near, key=lambda level: abs(_z(level) - deck.top))] += deck.hull.area
        floors: list[Level] = []
        signs = {level: self._has_floor(level) for level in levels}

        def rank(level: Level) -> tuple[float, ...]:
            held = sum(bool(member.kind) for member in self.held[level])
            return not held, -area[level], not signs[level], -held, _z(level)

        for level in sorted(levels, key=rank):
            main = min(floors, key=lambda floor: abs(_z(floor) - _z(level)), default=None)
            gap = abs(_z(main) - _z(level)) if main else HEADROOM
            if main and gap < HEADROOM:
                self._set_aside(
                    level, say("{size} from '{main}'", size=metres(gap), main=main.name)
                )
                if gap <= _NEAR or (area[level] and _z(level) > _z(main)):
                    self.joined[level] = main
                if gap > 2 * _NEAR and area[level] > area[main] / 2 and self._standing(_z(level)):
                    self.doubts.append((level, say("it may be a low storey or a split level")))
            elif signs[level] or not any(b.bottom < _z(level) for b in self._standing(_z(level))):
                floors.append(level)
            else:
                self._set_aside(level, say("walls or columns pass it, and it has no floor"))
                self.doubts.append((level, say("it may be a floor that is not modelled")))
        floors.sort(key=_z)
        while any(signs[level] for level in floors) and not signs[floors[0]]:
            self._set_aside(floors.pop(0), say("nothing stands on it"))
        if (
            len(floors) > 2
            and not signs[floors[-1]]
            and signs[floors[-2]]
            and self._is_bare(floors[-2])
        ):
            self._set_aside(floors[-1], say("it is an empty level above the roof"))
            self.doubts.append((floors.pop(), say("the model may stop short of it")))
        self.doubts += [(x, say("nothing stands on it")) for x in floors[:-1] if self._is_bare(x)]
        return floors

    def _set_aside(self, level: Level, why: str) -> None:
        self.remarks.add(say("not every level is taken as a storey"), level, why)

    def _has_floor(self, level: Level) -> bool:
        z = _z(level)
        return (
            any(_lies_at(body, z) for body in (*self.decks, *self.beams))
            or any(abs(body.bottom - z) <= _NEAR for body in self._standing(z))
            or any(m.kind in ("slabs", "beams", *_UPRIGHTS) for m in self._unplaced(level))
        )

    def _unplaced(self, level: Level) -> list[Member]:
        return [m for m in self.held[level] if not (m.body and m.body.located)]

    def _standing(self, z: float) -> list[Body]:
        return [b for b in self.uprights if b.bottom < z + HEADROOM <= b.top + 1e-6]

    def _is_bare(self, level: Level) -> bool:
        unplaced = any(member.kind in _UPRIGHTS for member in self._unplaced(level))
        return not unplaced and not self._standing(_z(level))

    def _floor_without_level(self, floors: list[Level]) -> float | None:
        """The height of a wide deck, or tier of beams, with a storey on it and no level near."""
        whole = covered(self.uprights)
        for bodies, share in ((self.decks, 0.25), (self.beams, 0.5)):
            stray = [b for b in bodies if all(abs(b.top - _z(x)) >= HEADROOM for x in floors)]
            for z in sorted({round(body.top, 1) for body in stray}):
                tier = [body for body in stray if abs(body.top - z) <= _NEAR / 2]
                if covered(tier) > share * whole and covered(self._standing(z)) > share * whole:
                    return z
        return None

    def _add_top(self, level: Level) -> None:
        """The highest level is a roof, unless there is headroom on it."""
        z, standing = _z(level), self._standing(_z(level))
        roofs = [body for body in self.pitched if body.top > z + HEADROOM]
        if self._is_bare(level):
            self._set_aside(
                level,
                say("it is taken as the roof") if self.storeys else say("nothing stands on it"),
            )
            if any(body.top > z + HEADROOM for body in (*self.decks, *self.beams, *self.uprights)):
                self.doubts.append((level, say("there is structure high above it")))
            return
        # Gable walls rise above a ceiling without making a storey of the loft.
        begin_here = [b for b in standing if b.bottom > z - _NEAR]
        if self.storeys and roofs and not begin_here and not self._floored(z):
            self._set_aside(level, say("it is taken as the eaves"))
            return
        covers = [b for b in (*self.decks, *self.beams) if b.top > z + HEADROOM]
        is_open = self.decks and not (covers or roofs or self._floored(z))
        if (
            self.storeys
            and is_open
            and 0 < len(standing) < len(self.uprights) / 4 / len(self.storeys)
        ):
            self._set_aside(level, say("it is taken as the roof, and its few walls as parapets"))
            return
        storey = Storey(level, z)
        self.storeys.append(storey)
        tops = [body.top for body in (covers or standing)]
        if roofs:
            if len(self.storeys) > 1:
                self.doubts.append((level, say("it is an attic, which may or may not count")))
        elif not tops or (not covers and len(self.storeys) > 1):
            self.doubts.append((level, say("nothing shows where it ends")))
        else:
            storey.top = max(tops)
            reason = say("from its floor to the top of its structure, as no level is above it")
            storey.facts["height"] = Found(storey.top - z, "bodies", reason)

    def _floored(self, z: float) -> bool:
        return any(_lies_at(deck, z) for deck in self.decks)

    def _measure_plans(self) -> None:
        expected = sum(member.kind in _UPRIGHTS for member in self.members)
        if not self.uprights or len(self.uprights) < 0.9 * expected:
            return
        # Paving lies at the lowest floor, and eaves are not the building.
        lowest = min(body.top for body in self.uprights)
        ground = [s.floor for s in self.storeys if not _is_basement(s.level)][:1] or [lowest]
        slabs = located(self.members, "slabs")
        upper = [b for b in slabs if b.is_flat and b.bottom > ground[0] + HEADROOM / 2]
        plan = Plan(self.uprights, located(self.members, "walls") or self.beams)
        self.building |= plan.facts([*self.uprights, *upper])
        for storey in self.storeys:
            if standing := self._standing(storey.floor - HEADROOM / 2):
                ceiling = [b for b in upper if storey.top is not None and _lies_at(b, storey.top)]
                storey.facts |= plan.facts([*standing, *ceiling])

    def _count(self, terrain: float | None) -> None:
        first, last = self.storeys[0], self.storeys[-1]
        if len(self.storeys) > 1:
            areas = [covered(self._standing(storey.floor)) for storey in self.storeys[-2:]]
            if 0 < areas[1] < areas[0] / 2:
                self.doubts.append((last.level, say("it may be a room on the roof")))
        sunk = [
            storey.level
            for storey in self.storeys
            if (_is_basement(storey.level) if terrain is None else storey.floor < terrain - _NEAR)
        ]
        if not self.doubts and last.top is not None and (terrain is not None or not sunk):
            self._add_height(first, last, last.top, terrain)
        self.doubts += [
            (level, say("it is a basement, which may or may not count")) for level in sunk
        ]
        if not self.doubts:
            reason = say("the levels with a storey on them, up to '{level}'", level=last.level.name)
            self.building["storey_count"] = Found(str(len(self.storeys)), "levels", reason)
        message = say("the number of storeys and the height are left unknown")
        if "height" in self.building:
            message = say("the number of storeys is left unknown")
        for level, why in self.doubts:
            self.remarks.add(message, level, why)

    def _add_height(self, first: Storey, last: Storey, top: float, terrain: float | None) -> None:
        if any(body.bottom > top + _NEAR for body in (*self.decks, *self.beams)):
            why = say("slabs or beams lie well above the level that ends it")
            self.remarks.add(say("the height is left unknown"), last.level, why)
            return
        if terrain is None:
            reason = say(
                "from the lowest floor to the top of the last storey; the ground is not modelled"
            )
            self.building["height"] = Found(top - first.floor, "levels", reason)
            message = say("the model gives no ground level, so the height leaves out any plinth")
            self.remarks.add(message, first.level, say("measured from this floor"))
            return
        soffits = [deck.bottom for deck in self.decks if _lies_at(deck, top)]
        reason = say("from the terrain to the top of the last storey")
        if soffits:
            reason = say("from the terrain to the slab over the last storey")
        self.building["height"] = Found(
            max(soffits or [top]) - terrain, "ElevationOfTerrain", reason
        )

    def _assign(self) -> None:
        by_level = {storey.level: storey for storey in self.storeys}
        for member in self.members:
            if member.kind in ("", "openings"):
                continue
            level = self._level_of(member)
            stated = by_level.get(self.joined.get(level, level)) if level else None
            body = member.body if member.body and member.body.located else None
            storey, reason = stated, ""
            if stated and level and level is not stated.level:
                reason = say("the level '{level}' is part of this storey", level=level.name)
            if body and not (stated and _touches(body, stated, member.kind)):
                storey, reason = self._around(body, member.kind), say("where its body lies")
                if stated and storey:
                    message = say(
                        "the body lies in another storey than the one stated, and is followed"
                    )
                    self.remarks.add(message, member.element, f"'{storey.level.name}'")
                elif stated:
                    storey, reason = stated, ""
            if storey:
                feature = "ContainedInStructure" if storey is stated else "body"
                member.facts["storey"] = Found(storey.level.global_id, feature, reason)

    def _around(self, body: Body, kind: str) -> Storey | None:
        """A slab or a beam that no storey claims belongs to the one that it covers."""
        z = (body.bottom + body.top) / 2 if kind in _UPRIGHTS else body.bottom - _NEAR
        within = (s for s in self.storeys if s.floor <= z and (s.top is None or z < s.top))
        return next(within, None)


def _z(level: Level) -> float:
    return level.elevation or 0.0


def _lies_at(body: Body, z: float) -> bool:
    return body.bottom - _NEAR <= z <= body.top + _NEAR


def _touches(body: Body, storey: Storey, kind: str) -> bool:
    margin = min(_NEAR, (body.top - body.bottom) / 2) if kind in _UPRIGHTS else -HEADROOM
    below_top = storey.top is None or body.bottom + margin <= storey.top
    return body.top - margin >= storey.floor and below_top


def _is_basement(level: Level) -> bool:
    above_ground = level.stated("AboveGround")
    if above_ground and above_ground.value is False and (level.above_datum or 0) < 0:
        return True
    return (level.above_datum or 0) < -2 * _NEAR or bool(_BASEMENT.search(fold(level.name)))
