"""The single lines that every format builds on: a citation, a condition, a step's working."""

from collections.abc import Iterable

from ..dsl.language import decimal, language, say
from ..dsl.model import Clause, Entity, Rule
from ..dsl.types import NOT_APPLICABLE, UNDEFINED
from ..engine.derivations import Step, Verdict
from ..engine.numeric import COMPARISONS
from ..engine.printing import DIGITS, formula, substituted, value_text
from ..engine.terms import Term
from ..engine.tracing import Working
from ..engine.verdicts import Status


def citation(entity: Entity) -> str:
    number = getattr(entity, "formula", "")
    parts = [str(entity.clause or ""), say("formula ({number})", number=number) if number else ""]
    return ", ".join(filter(None, parts))


def cited_too(working: Working, own: Clause | None) -> list[str]:
    """The clauses of the tables and functions used, where they add to the step's own."""
    found = (citation(entity) for entity in working.cited)
    return list(dict.fromkeys(text for text in found if text and text != str(own)))


def citations(step: Step) -> str:
    cited = list(
        dict.fromkeys([citation(step.entity), *cited_too(step.working, step.entity.clause)])
    )
    return "; ".join(c for c in cited if c and not any(o.startswith(f"{c},") for o in cited))


def clauses(rules: Iterable[Rule]) -> str:
    documents: dict[str, dict[str, None]] = {}
    for rule in rules:
        documents.setdefault(rule.pack.document, {})[rule.clause.number] = None
    return "; ".join(f"{document}: {', '.join(numbers)}" for document, numbers in documents.items())


def status_text(status: str) -> str:
    return say(status.replace("_", " "))


def force_text(rule: Rule) -> str:
    return say("guidance" if rule.pack.guidance else rule.force.replace("_", " "))


def subject_text(verdict: Verdict) -> str:
    subject, scope = verdict.subject, verdict.derivations.program.scopes[verdict.rule.scope]
    if language() != "en":
        subject = f"{str(scope.title).partition(',')[0]} {subject.removeprefix(scope.name)}".strip()
    return f"{subject} “{verdict.name}”" if verdict.name else subject


def ratio_text(ratio: float) -> str:
    return say("just over 1") if 1 < ratio < 1.005 else decimal(f"{ratio:.2f}")


def test_line(term: Term) -> str:
    """A test in symbols and then in numbers, with each side worked out."""
    term.line = term.line or _test_line(term)
    return term.line


def _test_line(term: Term) -> str:
    forms = [formula(term)]
    against_label = term.kind in ("==", "!=") and _is_label(term.parts[1])
    if against_label and term.kind == "==" and term.value and term.known:
        return forms[0]
    if against_label or term.kind in ("among", "outside"):
        forms.append(say("it is {value}", value=value_text(term.parts[0])))
    elif term.parts and term.kind not in ("not", "absent", "exists"):
        forms.append(substituted(term))
    line = ": ".join(dict.fromkeys(forms))
    if (sides := worked_out(term)) and substituted(sides) != forms[-1]:
        return say("{line}, that is {sides}", line=line, sides=substituted(sides))
    return line


def worked_out(term: Term) -> Term | None:
    """A comparison with each side as one number, if it is not that already."""
    if term.kind not in COMPARISONS or not term.known or not any(map(_is_worked, term.parts)):
        return None
    sides = tuple(Term("named", term.parts[0].type, side.value) for side in term.parts)
    return Term(term.kind, term.type, term.value, parts=sides)


def _is_label(term: Term) -> bool:
    return term.kind == "literal" and term.type.labels is not None


def _is_worked(term: Term) -> bool:
    return _is_worked(term.parts[0]) if term.kind == "lookup" and term.parts else bool(term.parts)


def tests_of(term: Term | None) -> list[Term]:
    """A requirement's parts, each of which must hold."""
    if term is None or term.type.kind != "boolean":
        return []
    if term.kind in ("judge", "and", "either") and term.parts:
        return [test for part in term.parts for test in tests_of(part)]
    return [] if term.state == NOT_APPLICABLE else [term]


def outcome_text(test: Term) -> str:
    return (say("holds") if test.value else say("does not hold")) if test.known else say("is open")


def conditions(working: Working) -> list[str]:
    return list(dict.fromkeys(map(test_line, working.conditions)))


def remarks(working: Working) -> list[str]:
    found = [say("since {test}", test=line) for line in conditions(working)]
    return [*found, *working.notes, *(say("no value: {why}", why=why) for why in working.problems)]


def result_text(step: Step) -> str:
    """A computed value is rounded; a given one is shown in full."""
    return value_text(step.result, DIGITS if step.term else 12)


def working_line(step: Step) -> str:
    """`symbol = formula = numbers = result`, without what would only repeat."""
    term, forms = step.term, [step.result.symbol]
    if term is not None and term.type.kind == "boolean" and term.parts:
        return f"{test_line(term)} → {result_text(step)}"
    if term is not None:
        forms += [formula(term), substituted(term)]
    if term is None or term.kind != "literal" or term.type != step.result.type:
        forms.append(result_text(step))
    shown = [form for form in forms if form]
    return " = ".join(form for at, form in enumerate(shown) if form not in shown[at + 1 :])


def origin(step: Step) -> str:
    if step.origin == "given":
        if not step.place or not step.place.file:
            return say("given")
        inferred = step.place.inferred and say("; inferred: {how}", how=step.place.inferred)
        return f"{step.place}{inferred}"
    if step.origin == "default":
        absent = step.result.state == NOT_APPLICABLE
        return say("not given, so none") if absent else say("declared default")
    if step.origin == "assumed":
        return say("ruled out: {why}", why=step.entity.title)
    return say("missing") if step.origin else ""


def attested(verdict: Verdict) -> str:
    if verdict.attestation is None:
        return ""
    _, _, _, _, by, note, _ = verdict.attestation
    return say("attested by {person}", person=by) + (f": {note}" if note else "")


def reason(verdict: Verdict) -> str:
    """Why a verdict is not a computed pass or fail."""
    working = verdict.working
    if verdict.status == Status.REVIEW or verdict.attestation:
        return " ".join([*map(str, working.questions), attested(verdict)]).strip()
    if verdict.status == Status.UNDETERMINED:
        steps, problems = verdict.obstacles
        # A fact's note says where to find it, such as on a map that the copy has lost.
        notes = {step.cell.key: step.entity.note for step in steps if step.entity.note}
        missing = [say("missing: {facts}", facts=", ".join(verdict.missing))] * bool(steps)
        return "; ".join([*problems, *missing, *(f"{k}: {n}" for k, n in list(notes.items())[:8])])
    if verdict.status == Status.NOT_APPLICABLE:
        paths = verdict.derivations.paths
        absent = [
            say("there is no {what}", what=paths.of(cell))
            for cell in working.inputs
            if paths.evaluator.column(cell.key).at(cell.row)[1] == NOT_APPLICABLE
        ]
        stated = [test_line(test) for test in working.conditions[-1:] if not absent]
        return "; ".join([*working.notes, *stated, *absent])
    return ""


def state_name(term: Term) -> str:
    names = {NOT_APPLICABLE: "not_applicable", UNDEFINED: "undefined"}
    return "known" if term.known else names.get(term.state, "unknown")
