"""The exact text of each kind of diagnostic, and that damaged text always gets one."""

import random
import re
from pathlib import Path

import pytest
from support import ROOT, program_of, sources_of

from normtrace import RuleError
from normtrace.dsl.diagnostics import Source
from normtrace.dsl.formatter import formatted
from normtrace.dsl.sources import read_sources
from normtrace.engine.analysis.lint import lint
from normtrace.engine.loading import compile_rules

RECORDED = (Path(__file__).parent / "diagnostics.txt").read_text(encoding="utf-8")
CASES = re.findall(r"^=== (\S+)\n(.*?)\n--- gives\n(.*?)\n(?=\n===|\Z)", RECORDED, re.S | re.M)


def findings(sources, edition=None):
    try:
        return lint(
            [compile_rules(sources, edition)], lambda span: "header" not in span.source.path
        )
    except RuleError as error:
        return error.diagnostics


def said(name, text):
    sources = sources_of(f'clause 2 "Two" az "İki" informative\n{text}')
    if name in ("no-clause", "nothing-to-amend"):
        sources = sources_of(text)
    found = findings(sources[name == "no-pack" :], "2030" if name == "nothing-to-amend" else None)
    return "\n".join(str(each) for each in found if name.startswith(each.code))


@pytest.mark.parametrize(("name", "text", "expected"), CASES, ids=[case[0] for case in CASES])
def test_exact_text(name, text, expected):
    assert said(name, text) == expected


def test_files_that_cannot_be_read(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(RuleError) as raised:
        read_sources(["absent"])
    assert str(raised.value).startswith("absent:1:1: error[no-rules]: this is not a folder\n")
    Path("a.norm").write_bytes("# Bakı".encode("cp1254"))
    with pytest.raises(RuleError) as raised:
        read_sources(["."])
    assert str(raised.value).startswith("a.norm:1:6: error[unreadable]: this is not UTF-8\n")


def test_every_kind_is_recorded():
    code = "".join(
        p.read_text("utf-8") for layer in ("dsl", "engine") for p in (ROOT / layer).rglob("*.py")
    )
    kinds = set(re.findall(r'(?:fault|Diagnostic|_warning)\(\s*"([a-z-]+)"', code))
    # `format` guards against a fault of the formatter itself, which no known text provokes.
    assert kinds - {name for name, _, _ in CASES} == {"no-rules", "unreadable", "format"}


def test_all_faults_come_at_once():
    with pytest.raises(RuleError) as raised:
        program_of('clause 2 "Two"\nrule a "A" shall x\nrule b "B" shall height > 1 s')
    assert [each.span.line for each in raised.value.diagnostics] == [2, 3]


def test_sound_cases_raise_no_warning():
    text = """
    quantity building.low_rise: boolean "L" az "L" = count <= 5
    quantity building.a: number "A" az "A"
      = 1 when low_rise = 2 when count >= 6 and grade == low = 3 when count > 5 and grade >= mid
    """
    assert findings(sources_of(text)) == []


def test_damaged_text_gives_a_located_diagnostic_or_compiles():
    page = (ROOT / "docs" / "language.md").read_text(encoding="utf-8")
    text = "\n".join(re.findall(r"^```norm\n(.*?)^```", page, re.S | re.M))
    text = (
        text.replace(" uses common, seismic", "")
        + """
    record site "S" record building "B" records storeys ordered "S" class kind: building, other
    fact site.intensity: integer "I" fact building.kind: kind "K" fact building.length: m "L"
    fact building.width: m "W" scenario town given site.intensity = 8
    """
    )
    compile_rules([Source("a.norm", text)])
    chance, refused = random.Random(4), 0
    pieces = re.findall(r'"[^"\n]*"|\w+|\s+|.', text)
    for _ in range(300):
        damaged = list(pieces)
        for _ in range(chance.randint(1, 2)):
            other = chance.choice(
                [chance.choice(pieces)] * 5 + ["", "\0", '"', "|", "1e999", "{x}"]
            )
            damaged[chance.randrange(len(pieces))] = other
        source = Source("a.norm", "".join(damaged))
        found = findings([source])
        assert all(re.match(r"a\.norm:\d+:\d+: ", str(each)) for each in found)
        refused += any(each.severity == "error" for each in found)
        if not any(each.code in ("syntax", "unknown-unit", "repeated-part") for each in found):
            assert formatted(source)
    assert refused > 150
