"""Pure numerical routines. They hold no figure of a norm; `dsl/builtins.py` gives their types.

A kernel takes and returns arrays in SI, with an element for each row. A list comes as `Lists`.
NaN in the result means that there is no value for that row.
"""

from collections.abc import Callable

from ..columns import Array
from . import modes, response

KERNELS: dict[str, Callable[..., Array]] = {
    "natural_period": modes.natural_period,
    "modal_mass_share": modes.modal_mass_share,
    "mode_shape": modes.mode_shape,
    "motion_peak": response.motion_peak,
    "motion_step": response.motion_step,
    "peak_displacement": response.peak_displacement,
    "peak_spring_force": response.peak_spring_force,
}
