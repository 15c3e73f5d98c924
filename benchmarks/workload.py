"""The screening workload: its figures, and seeded buildings to run it on.

From twelve facts it computes a one-mass base shear and five verdicts. `screening/` states the same
for normtrace. numpy is imported where it is used, since one of the peers has no need of it.
"""

RULES = ("height_limit", "storey_limit", "length_limit", "plan_ratio", "depth_ratio")
STATUSES = ("pass", "fail", "review")

ACCELERATION = {7: 0.125, 8: 0.25, 9: 0.5}
SOILS = ("I", "II", "III", "IV")
SOIL_FACTOR = (0.7, 1.0, 1.3, 1.6)
PLATEAU_START = (0.1, 0.1, 0.1, 0.1)
PLATEAU_END = (0.4, 0.4, 0.6, 0.8)
LEAST_DYNAMIC_FACTOR = (1.0, 1.0, 1.2, 1.2)
USES = ("critical", "government", "assembly", "emergency", "institutional", "ordinary", "minor")
USE_FACTOR = (2.0, 1.5, 1.4, 1.2, 1.2, 1.0, 0.5)
DAMAGE_BY_USE = {"critical": 1.0, "minor": 0.15}
CATEGORIES = ("I", "II")

# The damage factor up to five storeys and above; then heights, storeys and lengths at 7, 8 and 9.
_SYSTEMS = """
steel_frame_cores        0.25 0.25  106 86 72  30 24 20  150 150 120
steel_frame_braced       0.25 0.25   86 72 58  24 20 16  150 150 120
steel_frame              0.25 0.25   48 33 25  12  9  7  150 150 120
rc_frame_diaphragms      0.25 0.30   72 58 43  20 16 12   80  80  60
rc_frame_cores           0.25 0.30   86 72 58  24 20 16   80  80  60
rc_frame                 0.25 0.35   33 25 18   9  7  5   80  80  60
rc_flat_slab_diaphragms  0.25 0.30   43 33 25  12  9  7   80  80  60
rc_flat_slab             0.25 0.35   14 11  7   4  3  2   80  80  60
rc_frame_irregular       0.25 0.30   43 33 25  12  9  7   60  60  40
rc_walls                 0.25 0.25   86 72 58  24 20 16   80  80  60
large_panel              0.25 0.25   58 48 33  16 12  9   80  80  60
frame_masonry            0.25 0.40   33 25 18   9  7  5   60  60  40
confined_masonry         0.45 0.45   21 18 14   6  5  4   60  60  40
masonry                  0.45 0.45   18 14 11   5  4  3   60  60  40
light_block_or_rubble    0.45 0.45    8  8  4   2  2  1   40  40  30
timber                   0.25 0.25   11  8  4   3  2  1   40  40  30
"""
_ROWS = {name: [*map(float, rest)] for name, *rest in map(str.split, _SYSTEMS.strip().split("\n"))}
_WEAKER = {
    "confined_masonry": [18, 14, 11, 5, 4, 3, 60, 60, 40],
    "masonry": [14, 11, 8, 4, 3, 2, 60, 60, 40],
}
SYSTEMS = tuple(_ROWS)
DAMAGE = {name: row[:2] for name, row in _ROWS.items()}
LIMITED = ("height", "storey_count", "length")
# By the limited fact, the system and the masonry's category: the limits at 7, 8 and 9.
LIMITS = {
    fact: {
        name: [each[3 * at : 3 * at + 3] for each in (row[2:], _WEAKER.get(name, row[2:]))]
        for name, row in _ROWS.items()
    }
    for at, fact in enumerate(LIMITED)
}
CLASSES = {"soil_class": SOILS, "use": USES, "system": SYSTEMS, "masonry_category": CATEGORIES}


def buildings(count):
    """A column for each fact, in m, s and kN, with classes as codes.

    Lengths are eighths of a metre, so that a tie with a limit is exact in every engine's numbers.
    """
    import numpy as np

    chance = np.random.default_rng(2010)

    def between(low, high):
        return chance.integers(low, high, count, endpoint=True)

    storeys, width = between(1, between(1, 30)), between(32, 120) / 4
    facts = {name: between(0, len(labels) - 1) for name, labels in CLASSES.items()}
    return facts | {
        "intensity": between(7, 9),
        "storey_count": storeys,
        "height": storeys * between(11, 16) / 4,
        "length": width + between(0, 320) / 4,
        "width": width,
        "foundation_depth": between(4, 40) / 8,
        "period": storeys * between(4, 12) / 64,
        "weight": storeys * between(2000, 9999).astype(float),
    }


def chains(count, storeys=10):
    """Weights in kN and stiffnesses in MN/m, by building and storey. Most need three modes."""
    import numpy as np

    chance = np.random.default_rng(2011)
    return chance.uniform(3000, 6000, (count, storeys)), chance.uniform(400, 1600, (count, storeys))
