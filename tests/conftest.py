import os
from pathlib import Path

import matplotlib.pyplot as plt
import pytest
from hypothesis import settings

from tests.support import ROOT

plt.switch_backend("Agg")
settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")

# Third parties' files are read where they already are, and never downloaded.
# The folder goes under another name, which monpol ignores and pytest's workers inherit.
_folder = os.environ.pop("MONPOL_DATA", None) or ROOT.parent / "shared/data/downloads"
_DOWNLOADS = Path(os.environ.setdefault("TEST_DOWNLOADS", str(Path(_folder).absolute())))
os.environ["MONPOL_OFFLINE"] = "1"
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # pytest's workers have a core each.


@pytest.fixture(autouse=True)
def _close_figures():
    yield
    plt.close("all")


@pytest.fixture(scope="session")
def third_party():
    def find(name):
        if not (_DOWNLOADS / name).is_file():
            pytest.skip(
                f"{name} may not be redistributed. Set MONPOL_DATA to a folder that has it."
            )
        return _DOWNLOADS / name

    return find


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """One process runs all of a file, and one all that needs the built site."""
    for item in items:
        own = item.path.relative_to(ROOT).as_posix()
        group = "site" if "book" in item.fixturenames else own
        item.add_marker(pytest.mark.xdist_group(group))
        if "browser" in item.fixturenames:
            item.add_marker(pytest.mark.browser)
