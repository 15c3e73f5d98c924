"""How each clause is accounted for, told from what stands under it."""

from dataclasses import dataclass, field

from ...dsl.model import Clause, Entity, Fact, Program, Rule

KINDS = ("computed", "review", "informative", "illegible")


@dataclass
class Entry:
    clause: Clause
    is_heading: bool
    rules: list[Rule] = field(default_factory=list)
    values: list[Entity] = field(default_factory=list)  # quantities, tables and functions

    @property
    def kind(self) -> str | None:
        """None for a clause that holds nothing and gives no reason."""
        computes = self.values or any(not rule.is_review for rule in self.rules)
        if computes and self.clause.mostly_legible:
            return "computed"
        if self.clause.illegible:
            return "illegible"
        if self.rules:
            return "review"
        return "informative" if self.clause.informative or self.is_heading else None


def coverage(program: Program) -> list[Entry]:
    headings = {
        (clause.pack, clause.base_number[:at])
        for clause in program.clauses
        for at, letter in enumerate(clause.base_number)
        if letter == "."
    }
    entries = {c: Entry(c, (c.pack, c.base_number) in headings) for c in program.clauses}
    for rule in program.rules.values():
        if rule.in_edition:
            entries[rule.clause].rules.append(rule)
    for entity in (
        *program.members.values(),
        *program.tables.values(),
        *program.functions.values(),
    ):
        if entity.clause and not (isinstance(entity, Fact) and entity.body is None):
            entries[entity.clause].values.append(entity)
    return list(entries.values())
