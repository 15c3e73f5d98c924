"""Errors in a request for rules, as opposed to errors in their text."""


class UnknownEditionError(ValueError):
    """An edition that no pack offers."""

    def __init__(self, edition: str, offered: list[str]) -> None:
        super().__init__(edition, offered)
        self.edition, self.offered = edition, offered

    def __str__(self) -> str:
        offered = ", ".join([*self.offered, "the consolidated text (name no edition)"])
        return f"there is no edition '{self.edition}'; on offer: {offered}"
