"""What the manual shows must run."""

import re

from support import ROOT, run

import normtrace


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
