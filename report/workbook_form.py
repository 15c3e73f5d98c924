"""The form as a workbook: a sheet for each kind of record."""

from typing import Any

from xlsxwriter.utility import xl_range_abs

from ..dsl.language import language, say
from ..dsl.model import Fact
from ..facts.attestations import ATTESTATIONS
from .forms import Section, advice, options
from .workbooks import Workbook

_SPARE_ROWS = 200


def workbook_form(sections: list[Section], attestations: list[dict[str, str]]) -> bytes:
    book = Workbook()
    about = book.sheet(say("About"), [28, 90])
    guide = [
        say("Fill in what you know, in the units of the headings. A blank cell is unknown."),
        say("To say that there are no records of a kind, write none as the only id."),
        say("Yellow cells would decide verdicts that are open now."),
    ]
    for row, line in enumerate(guide):
        book.put(about, row, 0, line)
    for row, section in enumerate(sections, len(guide) + 1):
        book.put_row(about, row, [section.scope.name, section.scope.title])
    sheets = [book.sheet(section.scope.name, ()) for section in sections]
    if attestations:
        sheet = book.sheet(ATTESTATIONS, [30] * 5)
        for row, cells in enumerate([[*attestations[0]], *([*a.values()] for a in attestations)]):
            book.put_row(sheet, row, cells, "plain" if row else "title")
    form = _Form(book)
    for sheet, section in zip(sheets, sections, strict=True):
        (form.downwards if section.scope.single else form.across)(sheet, section)
    return book.close()


class _Form:
    def __init__(self, book: Workbook) -> None:
        self.book, self.lists = book, book.sheet("Lists", ())
        self.lists.hide()
        self.ranges: dict[tuple[str, ...], str] = {}

    def downwards(self, sheet: Any, section: Section) -> None:
        for column, width in enumerate([52, 30, 22, 10, 70]):
            sheet.set_column(column, column, width)
        headings = [section.scope.title, say("fact"), say("value"), say("unit"), say("Note")]
        self.book.put_row(sheet, 0, headings, "title")
        sheet.freeze_panes(1, 0)
        self.book.put_row(sheet, 1, [say("Name"), "name", section.names.get("")])
        for row, fact in enumerate(section.facts, 2):
            cells = [fact.title, "", "", fact.type.unit.text, " ".join(advice(fact))]
            self.book.put_row(sheet, row, cells, "wrapped")
            self.book.put(sheet, row, 1, fact.short_name, "name")
            self._cell(sheet, row, 2, section, fact, 0)
            self._validate(sheet, (row, 2, row, 2), fact)

    def across(self, sheet: Any, section: Section) -> None:
        book, ids = self.book, section.ids or []
        units = (f"{f.short_name} [{f.type.unit.text}]".removesuffix(" []") for f in section.facts)
        book.put_row(
            sheet, 0, ["Id", say("Name"), *(fact.title for fact in section.facts)], "title"
        )
        book.put_row(sheet, 1, ["id", "name", *units], "name")
        sheet.set_row(0, 62)
        sheet.freeze_panes(2, 1)
        sheet.set_column(0, 1, 24 if section.names else 12, book.style("text"))
        if not ids:
            needed = "text needed" if (None, 0) in section.deciding else "text"
            book.put(sheet, 2, 0, "" if section.ids is None else say("none"), needed)
        for row, own in enumerate(ids):
            book.put_row(sheet, row + 2, [own, section.names.get(own)], "text")
        for column, fact in enumerate(section.facts, 2):
            width = max(16, len(fact.short_name) + len(fact.type.unit.text) + 4)
            sheet.set_column(column, column, width, book.style(_style(fact)))
            self._validate(sheet, (2, column, len(ids) + _SPARE_ROWS, column), fact)
            for row in range(len(ids)):
                self._cell(sheet, row + 2, column, section, fact, row)

    def _cell(
        self, sheet: Any, row: int, column: int, section: Section, fact: Fact, at: int
    ) -> None:
        value = section.values.get((fact, at))
        shown = dict(zip(options(fact), _offered(fact), strict=True)).get(str(value), value)
        self.book.put(
            sheet, row, column, shown, _style(fact) + " needed" * ((fact, at) in section.deciding)
        )

    def _validate(self, sheet: Any, cells: tuple[int, int, int, int], fact: Fact) -> None:
        rule: dict[str, Any] = {"validate": "any", "input_message": " ".join(advice(fact))[:255]}
        if offered := _offered(fact):
            if offered not in self.ranges:
                at = len(self.ranges)
                for row, label in enumerate(offered):
                    self.book.put(self.lists, row, at, label)
                self.ranges[offered] = f"=Lists!{xl_range_abs(0, at, len(offered) - 1, at)}"
            rule |= {"validate": "list", "source": self.ranges[offered], "error_type": "warning"}
        if offered or rule["input_message"]:
            sheet.data_validation(*cells, rule)


def _style(fact: Fact) -> str:
    """As text, a spreadsheet leaves 010 and 6.10 alone."""
    return "plain" if fact.type.kind == "number" else "text"


def _offered(fact: Fact) -> tuple[str, ...]:
    """The choices in the reader's language, as far as they read back as the same label."""
    labels = fact.type.labels
    if labels is None:
        return tuple(map(say, options(fact)))
    shown = (
        labels.shown(code) if language() != "en" else label
        for code, label in enumerate(labels.labels)
    )
    return tuple(
        t if labels.match(t) == code else labels.labels[code] for code, t in enumerate(shown)
    )
