import pytest
from support import HEADER

from normtrace.engine import loading


@pytest.fixture
def load(tmp_path, monkeypatch):
    rules = tmp_path / "rules"
    rules.mkdir()
    monkeypatch.setattr(loading, "read_sources", lambda _, read=loading.read_sources: read([rules]))
    monkeypatch.setenv("NORMTRACE_CACHE", str(tmp_path / "cache"))

    def load(rule):
        (rules / "a.norm").write_text(f'{HEADER} rule {rule} "R" shall tall')
        loading._load.cache_clear()
        return list(loading.load_program().rules)

    yield load
    loading._load.cache_clear()


def test_changed_text_is_compiled_again(load):
    assert (load("first"), load("other")) == (["demo.first"], ["demo.other"])


@pytest.mark.parametrize(
    "damage", [lambda _: b"", lambda b: b[:-9], lambda b: b.replace(b"first", b"wrong")]
)
def test_a_damaged_cache_changes_nothing(load, tmp_path, damage):
    load("first")
    (cached,) = (tmp_path / "cache").iterdir()
    cached.write_bytes(damage(cached.read_bytes()))
    assert load("first") == ["demo.first"]


def test_a_cache_that_cannot_be_written_changes_nothing(load, tmp_path):
    (tmp_path / "cache").write_text("a file stands in the way")
    assert load("first") == ["demo.first"]
