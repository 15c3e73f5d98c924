"""The single lines that every format builds on: a citation, a condition, a step's working."""

from ..dsl.model import Clause, Entity
from ..dsl.types import NOT_APPLICABLE, UNDEFINED
from ..engine.derivations import Step, Verdict
from ..engine.numeric import COMPARISONS
from ..engine.printing import DIGITS, formula, substituted, value_text
from ..engine.terms import Term
from ..engine.tracing import Working
from ..engine.verdicts import Status


def citation(entity: Entity) -> str:
    number = getattr(entity, "formula", "")
    parts = [str(entity.clause or ""), f"formula ({number})" if number else ""]
    return ", ".join(filter(None, parts))


def cited_too(working: Working, own: Clause | None) -> list[str]:
    """The clauses of the tables and functions used, where they add to the step's own."""
    found = (e for e in working.cited if e.clause is not own or citation(e) != str(own))
    return list(dict.fromkeys(filter(None, map(citation, found))))


def test_line(term: Term) -> str:
    """A test in symbols and then in numbers, with each side worked out."""
    forms = [formula(term)]
    against_label = term.kind in ("==", "!=") and _is_label(term.parts[1])
    if against_label and term.kind == "==" and term.value and term.known:
        return forms[0]
    if against_label or term.kind in ("among", "outside"):
        forms.append(f"it is {value_text(term.parts[0])}")
    elif term.parts and term.kind not in ("not", "absent", "exists"):
        forms.append(substituted(term))
    line = ": ".join(dict.fromkeys(forms))
    if term.kind in COMPARISONS and term.known and any(map(_is_worked, term.parts)):
        left = term.parts[0]
        sides = tuple(Term("named", left.type, side.value) for side in term.parts)
        worked_out = substituted(Term(term.kind, term.type, term.value, parts=sides))
        line += f", that is {worked_out}" * (worked_out != forms[-1])
    return line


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


def conditions(working: Working) -> list[str]:
    return list(dict.fromkeys(map(test_line, working.conditions)))


def result_text(step: Step) -> str:
    """A computed value is rounded; a given one is shown in full."""
    return value_text(step.result, DIGITS if step.term else 12)


def working_line(step: Step) -> str:
    """`symbol = formula = numbers = result`, without what would only repeat."""
    forms = [step.result.symbol]
    if step.term is not None:
        forms += [formula(step.term), substituted(step.term)]
    forms.append(result_text(step))
    if step.term is not None and step.term.type.kind == "boolean" and step.term.parts:
        return f"{test_line(step.term)} → {forms[-1]}"
    if step.term is not None and step.term.kind == "literal" and step.term.type == step.result.type:
        forms.pop()  # the figure as the norm writes it says it all
    shown = [form for form in forms if form]
    return " = ".join(form for at, form in enumerate(shown) if form not in shown[at + 1 :])


def origin(step: Step) -> str:
    if step.origin == "given":
        return f"{step.place}" if step.place and step.place.file else "given"
    if step.origin == "default":
        return "not given, so none" if step.result.state == NOT_APPLICABLE else "declared default"
    if step.origin == "assumed":
        return f"ruled out: {step.entity.title}"
    return "missing" if step.origin else ""


def reason(verdict: Verdict) -> str:
    """Why a verdict is neither a pass nor a fail."""
    working = verdict.working
    if verdict.status == Status.REVIEW:
        return " ".join(question.en for question in working.questions)
    if verdict.status == Status.UNDETERMINED:
        missing = [f"missing: {', '.join(verdict.missing)}"] if verdict.missing else []
        return "; ".join([*verdict.obstacles[1], *missing])
    if verdict.status == Status.NOT_APPLICABLE:
        steps = (verdict.derivations.step(cell) for cell in working.inputs)
        absent = [f"there is no {s.path}" for s in steps if s.result.state == NOT_APPLICABLE]
        stated = conditions(working)[-1:] if not absent else []
        return "; ".join([*working.notes, *stated, *absent])
    return ""


def state_name(term: Term) -> str:
    names = {NOT_APPLICABLE: "not_applicable", UNDEFINED: "undefined"}
    return "known" if term.known else names.get(term.state, "unknown")
