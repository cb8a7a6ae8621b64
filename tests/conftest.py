import os
import shutil
from pathlib import Path

import matplotlib
import pytest
from hypothesis import settings
from support import ROOT

matplotlib.use("Agg")
settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")

# Third parties' files are read where they already are, and never downloaded.
_DOWNLOADS = Path(os.environ.get("MONPOL_DATA") or ROOT.parent / "shared/data/downloads").absolute()
os.environ.pop("MONPOL_DATA", None)
os.environ["MONPOL_OFFLINE"] = "1"


@pytest.fixture(scope="session")
def third_party():
    def find(name):
        if not (_DOWNLOADS / name).is_file():
            pytest.skip(
                f"{name} may not be redistributed. Set MONPOL_DATA to a folder that has it."
            )
        return _DOWNLOADS / name

    return find


@pytest.fixture(scope="module")
def book(tmp_path_factory):
    """A copy of the real book, to build and to change."""
    root = tmp_path_factory.mktemp("book")
    for name in ("book", "chapters"):
        shutil.copytree(ROOT / name, root / name, ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("_config.yml", "_toc.yml"):
        shutil.copy(ROOT / name, root)
    return root
