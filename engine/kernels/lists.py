"""The form in which a kernel receives a list."""

from dataclasses import dataclass

from ..columns import Array


@dataclass(frozen=True)
class Lists:
    """Lists laid end to end. Rows that share a list point to the one copy of it."""

    values: Array
    count: Array  # of each list
    which: Array  # the list of each row; the same in all the list arguments of a call
