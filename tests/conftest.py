import os
import shutil
from pathlib import Path

import pytest
from hypothesis import settings

import relwork

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("seeded")


def _absent(reason):
    """Outside CI a test that lacks something is skipped; in CI it fails."""
    (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)


@pytest.fixture(autouse=True)
def _english():
    relwork.set_language("en")
    yield
    relwork.set_language("en")


@pytest.fixture(scope="session")
def public_data():
    """The folder of public test systems, which are read in place."""
    folder = Path(__file__).parents[2] / "shared" / "benchmarks"
    if not folder.is_dir():
        _absent("../shared/benchmarks is absent")
    return folder


@pytest.fixture(scope="module")
def chromium():
    from browser import launch

    if not shutil.which("chromium"):
        _absent("chromium is not installed")
    with launch() as browser:
        yield browser


@pytest.fixture(scope="session")
def node_modules():
    """What `npm install` brings: axe-core and scorm-again."""
    folder = Path(__file__).parents[1] / "node_modules"
    if not folder.is_dir():
        _absent("npm install has not been run")
    return folder


def pytest_collection_modifyitems(items):
    """The journeys are the longest job, so a parallel run starts them first."""
    items.sort(key=lambda item: item.path.name != "test_journeys.py")
