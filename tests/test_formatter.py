import random
import re

import pytest
from support import run

from normtrace.dsl.diagnostics import Source
from normtrace.dsl.formatter import formatted
from normtrace.dsl.parser import parse, tokens
from normtrace.dsl.sources import BUILT_IN, read_sources

MESSY = """\
# about it
pack p   "P"
clause 1 "One" rule r "R" shall -count*( 2+1 )>=max( 1m,height )/2 cm#why


    # the figures
table t( x:m ) "T"
|x|y|
 | <= 10 |1|   # low
"""
TIDY = """\
# about it
pack p "P"

clause 1 "One"
  rule r "R"
    shall -count * (2 + 1) >= max(1 m, height) / 2 cm  #why

  # the figures
  table t(x: m) "T"
    | x     | y |
    | <= 10 | 1 |  # low
"""


def test_the_style():
    assert formatted(Source("a.norm", MESSY)) == TIDY


def scrambled(source, chance):
    """The same tokens, with other space and with comments between them."""
    parts = []
    for token in tokens(source):
        gaps = ["\n", "\n\n\n\t", f" # c{len(parts)}\n"]
        gaps += [" ", "   "] * 6 * (token.type not in ("VALUE", "ROW", "NUMBER"))
        parts += [token, chance.choice(gaps)]
    return Source(source.path, "".join(parts))


@pytest.mark.parametrize("seed", range(12))
def test_formatting_keeps_meaning_and_comments_and_is_idempotent(seed):
    chance = random.Random(seed)
    original = chance.choice(read_sources([BUILT_IN]))
    source = scrambled(original, chance)
    result = Source("a.norm", formatted(source))
    assert parse(result) == parse(original)
    assert re.findall(r"# c\d+", result.text) == re.findall(r"# c\d+", source.text)
    assert formatted(result) == result.text


def test_check_writes_nothing_and_a_broken_file_is_left_alone(tmp_path):
    good, bad = tmp_path / "a.norm", tmp_path / "b.norm"
    good.write_text(MESSY)
    assert (run("rules", "fmt", "--check", tmp_path).exit_code, good.read_text()) == (1, MESSY)
    bad.write_text("rule (")
    assert run("rules", "fmt", tmp_path).exit_code == 2
    assert (good.read_text(), bad.read_text()) == (TIDY, "rule (")
