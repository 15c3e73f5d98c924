"""What the manual shows must run."""

import json
import re

from support import ROOT, run

import normtrace
from normtrace.dsl.parser import keywords


def blocks(page, language):
    text = (ROOT / page).read_text(encoding="utf-8")
    return re.findall(rf"^```{language}\n(.*?)^```", text, re.DOTALL | re.MULTILINE)


def test_the_language_reference_is_one_pack_whose_examples_hold(tmp_path):
    (tmp_path / "roofs.norm").write_text("\n".join(blocks("docs/language.md", "norm")), "utf-8")
    result = run("rules", "test", tmp_path)
    assert result.exit_code == 0, result.output


def test_the_facts_page_reads(tmp_path):
    (tmp_path / "facts.yaml").write_text(blocks("docs/facts.md", "yaml")[0], "utf-8")
    assert normtrace.check(tmp_path / "facts.yaml").value("storeys[2].height") == 3.3


def test_the_readme_prints_what_it_says(monkeypatch, capsys):
    monkeypatch.chdir(ROOT)
    for block in blocks("README.md", "console"):
        command, *shown = block.splitlines()
        printed = run(*command.split()[2:]).output
        assert all(line in printed for line in shown), printed
    exec(blocks("README.md", "python")[0], {})
    assert "6.2.13" in capsys.readouterr().out


def test_links_lead_somewhere():
    for page in [ROOT / "README.md", *(ROOT / "docs").glob("*.md")]:
        for target in re.findall(r"\]\((?!https?:)([^)#]+)", page.read_text(encoding="utf-8")):
            assert (page.parent / target).exists(), (page, target)


def test_the_tutorial_step_by_step(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "office").mkdir()
    page = (ROOT / "docs" / "tutorial.md").read_text(encoding="utf-8")
    for file, text in re.findall(r"^```\w+ ?(\S*)\n(.*?)^```", page, re.DOTALL | re.MULTILINE):
        if file:
            (tmp_path / file).write_text(text, "utf-8")
        for session in text.split("$ normtrace ")[1:]:
            command, *shown = session.splitlines()
            printed = run(*command.split()).output
            assert set(shown) <= set(printed.splitlines()), printed


def test_the_editor_grammar_knows_every_keyword():
    grammar = json.loads((ROOT / "editors" / "norm.tmLanguage.json").read_text())
    patterns = [each["match"] for each in grammar["patterns"]]
    assert [word for word in keywords() if not any(re.fullmatch(p, word) for p in patterns)] == []
