"""Finds the phrases that the product says, which all need their Azerbaijani."""

import ast
import re

from support import ROOT

from normtrace.dsl.builtins import AGGREGATES
from normtrace.engine.numeric import WHY_NO_VALUE
from normtrace.engine.printing import BLANKS
from normtrace.engine.verdicts import STATUSES


def phrases():
    statuses = [status.replace("_", " ") for status in STATUSES]
    found = {*statuses, *map(str.upper, statuses), *WHY_NO_VALUE.values(), *BLANKS.values()}
    found |= {"shall", "as a rule", "recommended", "previous", "next", "position", "while", "where"}
    found |= {"before", "after", "from", "up to", "root", "peak", "integral", *AGGREGATES} - {"sum"}
    for layer in ("dsl", "engine", "facts", "report"):
        for path in (ROOT / layer).rglob("*.py"):
            for call in ast.walk(ast.parse(path.read_text("utf-8"))):
                if isinstance(call, ast.Call) and getattr(call.func, "id", "") == "say":
                    found |= set(_texts(call.args[0]))
        for path in (ROOT / layer).rglob("*.html"):
            found |= {
                text for _, text in re.findall(r"""say\((["'])(.*?)\1""", path.read_text("utf-8"))
            }
    return found - {"?"}


def _texts(node):
    if isinstance(node, ast.IfExp):
        return [*_texts(node.body), *_texts(node.orelse)]
    if isinstance(node, ast.Call) and getattr(node.func, "attr", "") == "get":
        return _texts(node.args[1])
    return [node.value] if isinstance(node, ast.Constant) else []
