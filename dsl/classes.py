"""Compiles classes of labels."""

from . import syntax as s
from .bands import alternatives
from .diagnostics import fault, suggest
from .tables import check_rectangular
from .text import Text
from .types import LabelClass

_COLUMNS = ("label", "en", "az", "also")


def compile_class(declared: s.LabelClass, tables: dict[str, s.Table]) -> LabelClass:
    made = LabelClass(declared.name.text, declared.ordered, declared.span)
    for label in declared.labels:
        _add(made, label)
    if declared.table:
        _add_from_table(made, declared.table, tables)
    if declared.rows:
        _add_described(made, declared.rows)
    return made


def _add(made: LabelClass, label: s.Word) -> None:
    if not label.text or label.text in ("any", "else"):
        hint = "in a table, 'any' and 'else' stand for many labels"
        raise fault("class", f"'{label.text}' cannot be a label", label.span, hint)
    if label.text in made.codes:
        raise fault("duplicate", f"the label '{label.text}' is listed twice", label.span)
    made.add(label.text)


def _add_from_table(made: LabelClass, name: s.Word, tables: dict[str, s.Table]) -> None:
    if name.text not in tables:
        message = f"this pack has no table '{name.text}'"
        raise fault("unknown-name", message, name.span, suggest(name.text, tables))
    check_rectangular(tables[name.text].rows)
    for row in tables[name.text].rows[1:]:
        for label in alternatives(row[0]):
            if label not in made.codes:
                _add(made, s.Word(row[0].span, label))


def _add_described(made: LabelClass, rows: s.Rows) -> None:
    check_rectangular(rows)
    heading = [cell.text for cell in rows[0]]
    if heading[0] != "label" or not set(heading) <= set(_COLUMNS):
        message = f"a class has the columns {', '.join(_COLUMNS)}, with label first"
        raise fault("table-shape", message, rows[0][0].span.to(rows[0][-1].span))
    for row in rows[1:]:
        cells = dict(zip(heading, row, strict=True))
        label = row[0].text.strip('"')
        _add(made, s.Word(row[0].span, label))
        english, azerbaijani = (cells[key].text if key in cells else "" for key in ("en", "az"))
        made.titles[label] = Text(english or label, azerbaijani)
        for spelling in [
            english,
            azerbaijani,
            *(alternatives(cells["also"]) if "also" in cells else []),
        ]:
            if spelling:
                made.add_spelling(spelling, label)
