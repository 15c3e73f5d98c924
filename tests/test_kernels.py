import inspect
import math

import pytest

import normtrace
from normtrace.dsl.builtins import KERNELS as SIGNATURES
from normtrace.engine.kernels import KERNELS


@pytest.mark.parametrize("name", sorted({*SIGNATURES, *KERNELS}))
def test_a_kernel_takes_what_its_signature_says(name):
    declared = [parameter.name for parameter in SIGNATURES[name].parameters]
    assert list(inspect.signature(KERNELS[name]).parameters) == declared


@pytest.mark.parametrize("size", [1, 2, 9, 30])
def test_modes_of_equal_storeys_follow_the_closed_form(size):
    storey = {"dead_load": "1090 kN", "long_term_load": "0 kN", "short_term_load": "0 kN"}
    storeys = [storey | {"id": str(n), "stiffness_x": "400 MN/m"} for n in range(size)]
    report = normtrace.check({"storeys": storeys})
    for mode in range(1, size + 1):
        angle = (2 * mode - 1) * math.pi / (2 * size + 1)
        frequency = 2 * math.sqrt(400e6 / 100e3) * math.sin(angle / 2)
        shape = [math.sin(angle * level) for level in range(1, size + 1)]
        share = sum(shape) ** 2 / sum(x * x for x in shape) / size
        path = f"building.modes_x[{mode}]"
        assert report.value(f"{path}.period") == pytest.approx(2 * math.pi / frequency)
        assert report.value(f"{path}.mass_share") == pytest.approx(share)
