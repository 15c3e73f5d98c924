"""Compiles rule files into a program: declarations first, then every body."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from . import expressions, model
from . import nodes as n
from . import syntax as s
from .context import Context
from .declarations import Declarations, Item, clause_of, clause_order
from .diagnostics import Faults, Source, Span, fault, suggest
from .editions import apply_edition
from .names import Names
from .outline import PackOutline, declared_twice, outline
from .plots import compile_plot
from .requirements import ALWAYS, compile_rule
from .sharing import share_equal_parts
from .sources import digest
from .types import BOOLEAN, NOT_APPLICABLE, OUTCOME, LabelClass


@dataclass
class Compilation:
    """The program, with what the author's tools need beyond it."""

    program: model.Program
    outlines: dict[str, PackOutline]
    examples: list[model.Example]
    mentions: list[tuple[Span, model.Entity | LabelClass]]


def compile_sources(sources: Sequence[Source], edition: str | None = None) -> Compilation:
    """Raises RuleError with every fault that can be told apart from the others."""
    outlines = apply_edition(outline(sources), edition)
    program = model.Program(edition, digest(sources))
    names = ("/".join(Path(source.path).resolve().parts[-2:]) for source in sources)
    program.files = {
        name: digest([source])[7:23] for name, source in zip(names, sources, strict=True)
    }
    compiler = _Compiler(outlines, Names(program))
    examples = compiler.run()
    share_equal_parts(program)
    return Compilation(program, outlines, examples, compiler.names.mentions)


class _Compiler:
    def __init__(self, outlines: dict[str, PackOutline], names: Names) -> None:
        self.outlines, self.names, self.program = outlines, names, names.program
        self.faults = Faults()
        self.declared = Declarations(outlines, names, self.faults)
        self.gates: dict[tuple[str, str], tuple[list[n.Node], dict[str, Span]]] = {}
        self.scenarios: dict[str, Item[s.Scenario]] = {}

    def run(self) -> list[model.Example]:
        self.declared.declare_all()
        self.names.derived = {item.statement.name.text for item in self.declared.each(s.Derive)}
        for pack in self.program.packs.values():
            for clause in self.outlines[pack.name].clauses.values():
                with self.faults:
                    self._gate(clause, pack)
        for item in self.declared.items:
            with self.faults:
                self._body(item)
        examples = []
        for each in self.declared.each(s.Example):
            with self.faults:
                given = self._given(each.statement, each.pack, ())
                written_out = replace(each.statement, given=given)
                examples.append(model.Example(each.pack, each.clause, written_out))
        self.faults.raise_any()
        self._add_absent_rules()
        packs = list(self.program.packs.values())
        rules = sorted(
            self.program.rules.values(),
            key=lambda rule: (packs.index(rule.pack), clause_order(rule.clause.base_number)),
        )
        self.program.rules = {rule.name: rule for rule in rules}
        return examples

    def _gate(self, clause: s.Clause, pack: model.Pack) -> None:
        context = Context(self.names, pack, None)
        conditions = [expressions.check(each, context, BOOLEAN) for each in clause.applies]
        if conditions:
            self.gates[pack.name, clause.number.text] = conditions, context.reads

    def _body(self, item: Item[s.Statement]) -> None:
        statement, pack, clause = item.statement, item.pack, item.clause
        match statement:
            case s.Quantity() | s.Series():
                member = self.program.members.get(statement.name.text)
                if member and member.span == statement.span:
                    self._define(member, statement.body, pack)
            case s.Derive():
                self._derive(Item(statement, pack, clause))
            case s.Fact(default=s.Expression() as default):
                self._default(statement, default, pack)
            case s.Function() | s.Constant():
                self._try_function(statement, pack)
            case s.Assume():
                self._assume(Item(statement, pack, clause))
            case s.Rule():
                self._rule(Item(statement, pack, clause))
            case s.Plot():
                context = Context(self.names, pack, self._subject(statement))
                entity = item.entity(statement.name.text)
                self.program.plots.append(compile_plot(statement, entity, context))
            case s.Scenario():
                key = f"{pack.name}.{statement.name.text}"
                if first := self.scenarios.get(key):
                    raise declared_twice("this scenario", statement.span, first.statement.span)
                self.scenarios[key] = Item(statement, pack, clause)

    def _define(self, member: model.Member, body: s.Expression, pack: model.Pack) -> None:
        scope = self.program.scopes[member.scope]
        context = Context(self.names, pack, scope, reads=member.reads)
        if scope.parent:
            member.reads[scope.count_key] = member.span
        member.body = expressions.check(body, context, member.type)

    def _derive(self, item: Item[s.Derive]) -> None:
        name = item.statement.name
        fact = self.program.members.get(name.text)
        if not isinstance(fact, model.Fact):
            facts = (key for key, m in self.program.members.items() if isinstance(m, model.Fact))
            message = f"there is no fact '{name.text}' to derive"
            raise fault("unknown-name", message, name.span, suggest(name.text, facts))
        if fact.body is not None:
            raise fault("duplicate", f"'{name.text}' is derived twice", name.span)
        self.names.mentions.append((name.span, fact))
        fact.clause, fact.readings = item.clause, item.entity(name.text)["readings"]
        self._define(fact, item.statement.body, item.pack)

    def _default(self, declared: s.Fact, default: s.Expression, pack: model.Pack) -> None:
        fact = self.program.members.get(declared.name.text)
        if isinstance(fact, model.Fact):
            value = expressions.check(default, Context(self.names, pack, None), fact.type)
            if not isinstance(value, n.Literal) or fact.optional:
                hint = "use 'derive' for a computed value, or 'optional' alone for none"
                raise fault("default", "a default must be one plain value", default.span, hint)
            fact.default = value.value

    def _try_function(self, function: s.Definition, pack: model.Pack) -> None:
        """Check a function once by itself, so that an unused one is checked too."""
        context = Context(self.names, pack, None, calling=(f"{pack.name}.{function.name.text}",))
        for parameter in function.parameters:
            if parameter.edges or parameter.name.text in context.variables:
                message = "a function's parameters are plain names, each used once"
                raise fault("arguments", message, parameter.span)
            context, _ = context.bind(parameter.name.text, self.names.type(parameter.type, pack))
        stated = self.names.type(function.type, pack) if function.type else None
        expressions.check(function.body, context, stated)

    def _assume(self, item: Item[s.Assume]) -> None:
        name = item.statement.name
        scope = self.names.scope(name.text, name.span)
        if scope.single or scope.parent:
            raise fault("type", f"'{name.text}' is not a collection", name.span)
        context = Context(self.names, item.pack, None)
        body = expressions.check(item.statement.body, context, BOOLEAN)
        assumption = model.Assumption(**item.entity(name.text), body=body, reads=context.reads)
        self.program.assumptions.setdefault(name.text, []).append(assumption)

    def _subject(self, rule: s.Rule | s.Plot) -> model.Scope:
        name = rule.subject or s.Word(rule.span, "building")
        scope = self.names.scope(name.text, name.span)
        if scope.parent:
            hint = f"judge each of {scope.parent}, with all(… for x in {scope.name})"
            raise fault("type", "a rule cannot be about a series", name.span, hint)
        return scope

    def _rule(self, item: Item[s.Rule]) -> None:
        rule, pack = item.statement, item.pack
        name = f"{pack.name}.{rule.name.text}"
        if item.clause is None:
            hint = 'start one above it: clause 1.1 "Its title"'
            raise fault("no-clause", "a rule must stand under a clause", rule.span, hint)
        if first := self.program.rules.get(name):
            raise declared_twice(f"the rule '{rule.name.text}'", rule.span, first.span)
        if pack.guidance and rule.force != "recommended":
            message = f"{pack.name} is guidance, so it cannot demand anything"
            raise fault("force", message, rule.span, "write 'recommended'")
        scope = self._subject(rule)
        context = Context(self.names, pack, scope)
        gates: list[n.Node] = []
        parts = item.clause.base_number.split(".")
        for depth in range(1, len(parts) + 1):
            conditions, reads = self.gates.get((pack.name, ".".join(parts[:depth])), ([], {}))
            gates += conditions
            context.reads.update(reads)
        if not scope.single:
            context.reads[scope.name] = rule.span
        applies, body = compile_rule(rule, gates, context)
        self.program.rules[name] = model.Rule(
            **item.entity(name),
            scope=scope.name,
            force=rule.force,
            is_review=not rule.requirements,
            applies=applies,
            body=body,
            reads=context.reads,
            formula=rule.formula,
        )

    def _add_absent_rules(self) -> None:
        for pack in self.program.packs.values():
            for rule, clause in self.outlines[pack.name].absent_rules:
                scope = rule.subject.text if rule.subject else "building"
                if scope in self.program.scopes:
                    name = f"{pack.name}.{rule.name.text}"
                    cited = clause_of(replace(clause, readings=()), pack, self.outlines[pack.name])
                    item = Item(replace(rule, readings=()), pack, cited)
                    self.program.rules[name] = model.Rule(
                        **item.entity(name),
                        scope=scope,
                        force=rule.force,
                        is_review=not rule.requirements,
                        applies=ALWAYS,
                        body=n.Blank(OUTCOME, NOT_APPLICABLE),
                        in_edition=False,
                    )

    def _given(
        self, statement: s.Example | s.Scenario, pack: model.Pack, seen: tuple[str, ...]
    ) -> tuple[s.Setting | s.GivenRecords, ...]:
        base = statement.base
        if base is None:
            return statement.given
        key = self.names.key_of(self.scenarios, pack, base.text)
        if not key:
            hint = suggest(base.text, self.names.visible(self.scenarios, pack))
            raise fault("unknown-name", f"there is no scenario '{base.text}'", base.span, hint)
        if key in seen:
            raise fault("cycle", f"the scenario '{base.text}' starts from itself", base.span)
        scenario = self.scenarios[key]
        return (*self._given(scenario.statement, scenario.pack, (*seen, key)), *statement.given)
