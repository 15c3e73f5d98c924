import os

import pytest
from hypothesis import HealthCheck, settings
from support import ROOT

from normtrace.dsl.sources import BUILT_IN, read_sources
from normtrace.engine.loading import compile_rules

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=[*HealthCheck]
)
settings.load_profile("seeded")


@pytest.fixture(scope="session", autouse=True)
def private_cache(tmp_path_factory):
    os.environ["NORMTRACE_CACHE"] = str(tmp_path_factory.mktemp("cache"))


@pytest.fixture(scope="session")
def built_in():
    return compile_rules(read_sources([BUILT_IN]))


@pytest.fixture
def baku():
    return ROOT / "examples" / "baku-frame.yaml"


@pytest.fixture
def school():
    return ROOT / "examples" / "shamakhi-school.yaml"
