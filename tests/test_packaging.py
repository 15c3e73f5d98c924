import re
import tomllib

from support import ROOT

SETUP = tomllib.loads((ROOT / "pyproject.toml").read_text())["tool"]["setuptools"]
LAYERS = ["dsl", "facts", "engine", "report", "cli"]


def shipped_files():
    files = (path for folder in (*LAYERS, "rules") for path in (ROOT / folder).rglob("*"))
    return [path for path in files if path.is_file() and "__pycache__" not in path.parts]


def test_every_package_is_listed():
    folders = {path.parent.relative_to(ROOT) for path in shipped_files() if path.suffix == ".py"}
    assert {".".join(("normtrace", *folder.parts)) for folder in folders} <= {*SETUP["packages"]}


def test_every_data_file_is_listed():
    listed = {
        path
        for package, patterns in SETUP["package-data"].items()
        for pattern in patterns
        for path in ROOT.joinpath(*package.split(".")[1:]).glob(pattern)
    }
    assert {path for path in shipped_files() if path.suffix != ".py"} <= listed


def test_imports_run_one_way():
    for path in shipped_files():
        layer = path.relative_to(ROOT).parts[0]
        if path.suffix == ".py":
            up = "." * len(path.relative_to(ROOT).parts)
            used = re.findall(rf"from {re.escape(up)}(\w+)", path.read_text(encoding="utf-8"))
            assert not set(used) & set(LAYERS[LAYERS.index(layer) + 1 :]), path


def test_no_python_file_knows_a_norm():
    for path in shipped_files():
        if path.suffix == ".py":
            assert not re.search(r"AzDTN|seismic", path.read_text(encoding="utf-8")), path
