import openpyxl
import pytest
import test_ifc_sketch
from support import ROOT

from normtrace import InputError

read = test_ifc_sketch.read

DEFINITIONS = [
    ["TABLE:  Story Definitions"],
    ["Tower", "Name", "Height", "Master Story"],
    [None, None, "mm"],
    ["T1", "Story2", 3000, "Yes"],
    ["T1", "Story1", 4200, "No"],
]
STIFFNESS = [
    ["TABLE:  Story Stiffness"],
    ["Story", "Output Case", "Case Type", "Shear X", "Stiff X", "Shear Y", "Stiff Y"],
    [None, None, None, "kN", "kN/mm", "kN", "tonf/m"],
    ["Story2", "E1", "LinRespSpec", 100, 200, 3, 7],
    ["Story1", "E1", "LinRespSpec", 180, 300, 5, 9],
    ["Story2", "E2", "LinRespSpec", 2, 11, 90, 10000],
    ["Story1", "E2", "LinRespSpec", 4, 12, 170, 20000],
]
MASSES = [
    ["TABLE:  Modal Participating Mass Ratios"],
    ["Case", "Mode", "Period", "UX", "UY", "UZ", "SumUX", "SumUY"],
    [None, None, "sec"],
    ["Modal", 1, 0.8, 0.82, 1e-7, 0, 0.82, 0],
    ["Modal", 2, 0.6, 0.01, 0.79, 0, 0.83, 0.79],
]


@pytest.fixture
def book(tmp_path):
    def save(*tables, **sheets):
        workbook = openpyxl.Workbook()
        workbook.remove(workbook.active)
        for name, rows in ({f"Table {at}": t for at, t in enumerate(tables)} | sheets).items():
            sheet = workbook.create_sheet(name)
            for row in rows:
                sheet.append(row)
        workbook.save(tmp_path / "export.xlsx")
        return tmp_path / "export.xlsx"

    return save


def column(found, kind, fact):
    return [found.value(f"{kind}[{own}].{fact}") for own in found.ids(kind)]


def test_an_export_with_an_ordinary_sheet(read, book):
    loads = [["id", "dead_load [kN]"], ["Story1", 4000]]
    found = read(book(STIFFNESS, DEFINITIONS, MASSES, [["TABLE:  Program Control"]], storeys=loads))
    assert found.ids("storeys") == ["Story1", "Story2"]
    assert column(found, "storeys", "height") == [4.2, 3]
    assert column(found, "storeys", "stiffness_x") == [300, 200]
    assert column(found, "storeys", "stiffness_y") == pytest.approx([196.133, 98.0665])
    assert column(found, "storeys", "dead_load") == [4000, None]
    assert column(found, "modes", "period") == [0.8, 0.6]
    assert column(found, "modes", "mass_ratio_y") == [1e-7, 0.79]
    assert str(found.place("storeys.height")).endswith("[Table 1] C5")
    assert "left unread: 'Table 3'" in found.notices


def test_storeys_and_plan_from_the_joints(read, book):
    joints = [
        ["TABLE:  Objects and Elements - Joints"],
        ["Story", "Element Name", "Global X", "Global Y", "Global Z"],
        [None, None, "ft", "ft", "ft"],
        *(["Top", 1, x, x / 2, 20] for x in (0, 50)),
        ["Top", 2, 0, 0, 16],
        *(["Low", 3, x, x / 2, 10] for x in (0, 100)),
        ["Base", 4, 0, 0, -2],
    ]
    found = read(book(joints))
    assert found.ids("storeys") == ["Low", "Top"]
    assert column(found, "storeys", "height") == [3.6576, 3.048]
    assert column(found, "storeys", "length") == [30.48, 15.24]
    assert found.value("building.width") == 15.24 and found.place("building.width").inferred


@pytest.mark.parametrize(("other", "expected"), [(310, [300, 200]), (150, [None, None])])
def test_cases_along_one_axis_must_agree(read, book, other, expected):
    more = [["Story1", "E3", "LinStatic", 180, other, 0, 0]]
    assert column(read(book(STIFFNESS + more)), "storeys", "stiffness_x") == expected


def rearranged(x="StiffX", y="StiffY"):
    return [
        ["Story", "OutputCase", x],
        ["Roof", "SExx", "1000.5"],
        ["Low", "SExx", "3000"],
        [],
        ["Story", "OutputCase", y],
        ["Roof", "SEyy", "2000"],
        ["Low", "SEyy", "4000"],
    ]


def test_a_figure_with_no_unit_is_not_guessed(read, book):
    drifts = [
        ["Story", "OutputCase", "Drift", "Z"],
        ["Roof", "X", 0.003, "6000"],
        ["Low", "X", 0.002, "3000"],
    ]
    modes = [
        ["Case", "Modo", "Periodo", "Ux", "Uy", "SumUx"],
        ["Modal", "1", "1.9", "0.5", "0.1", "0.5"],
    ]
    found = read(book(rearranged(), drifts, modes))
    assert found.ids("storeys") == ["Low", "Roof"]
    assert (
        column(found, "storeys", "stiffness_x") == column(found, "storeys", "height") == [None] * 2
    )
    assert "'StiffX' has no unit" in found.notices and "'Z' has no unit" in found.notices
    assert found.value("modes[1].period") == 1.9 and found.place("modes.period").inferred


def test_units_in_the_headings_of_a_rearranged_table(read, book):
    found = read(book(rearranged("StiffX (kN/m)", "StiffY [kN/cm]")))
    assert column(found, "storeys", "stiffness_x") == [3, 1.0005]
    assert column(found, "storeys", "stiffness_y") == [400, 200]


def test_direction_factors_are_no_mass_ratios(read, book):
    factors = [["TABLE:  Modal Direction Factors"], MASSES[1][:6], ["Modal", 1, 0.8, 1, 0, 0]]
    assert read(book(factors)).ids("modes") is None


def test_percentages_are_not_taken_as_ratios(read, book):
    found = read(book([*MASSES[:3], ["Modal", 1, 0.8, 82, 0.9], ["Modal", 2, 0.6, 0.95, 79]]))
    assert column(found, "modes", "mass_ratio_x") == [None, None]


@pytest.mark.parametrize(
    ("table", "kind", "notice"),
    [
        ([*DEFINITIONS, ["T2", "Annex", 3000]], "storeys", "several towers"),
        ([*DEFINITIONS[:3], *DEFINITIONS[:2:-1]], "storeys", "sorted"),
        ([*MASSES, ["Ritz", 1, 0.8, 0.1, 0.1]], "modes", "several modal cases"),
    ],
)
def test_what_is_ambiguous_stays_unknown(read, book, table, kind, notice):
    found = read(book(table))
    assert found.ids(kind) is None and notice in found.notices


def test_storeys_under_other_names_are_not_stacked(read, book):
    with pytest.raises(InputError, match="order cannot be matched"):
        read({"storeys": [{"id": "1"}, {"id": "2"}]}, book(DEFINITIONS))


def test_storeys_are_matched_with_a_model_by_position(read, book):
    frame = ROOT / "examples" / "frame.ifc"
    assert "has 2 storeys and the model 3" in read(book(STIFFNESS), frame).notices
    three = [*STIFFNESS[:3], ["Story3", "E1", "LinRespSpec", 50, 100, 0, 0], *STIFFNESS[3:]]
    assert column(read(book(three), frame), "storeys", "stiffness_x") == [300, 200, 100]
