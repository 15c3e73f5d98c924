"""Errors in a request, as opposed to errors in rule text or facts."""

from importlib.util import find_spec


class MissingExtraError(ImportError):
    """A feature whose libraries are not installed."""


def need_extra(extra: str, module: str, purpose: str) -> None:
    if find_spec(module) is None:
        raise MissingExtraError(f"{purpose} needs an extra: pip install 'normtrace[{extra}]'")


class UnknownEditionError(ValueError):
    """An edition that no pack offers."""

    def __init__(self, edition: str, offered: list[str]) -> None:
        super().__init__(edition, offered)
        self.edition, self.offered = edition, offered

    def __str__(self) -> str:
        offered = ", ".join([*self.offered, "the consolidated text (name no edition)"])
        return f"there is no edition '{self.edition}'; on offer: {offered}"


class ClusterError(RuntimeError):
    """A cluster that cannot be reached, or cannot finish the work."""


class OutputError(ValueError):
    """A result that cannot be written where, or as, it was asked for."""
