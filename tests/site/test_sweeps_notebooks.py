"""The notebooks that exist for a sweep. They are not pages, so no build runs them."""

import pytest

from monpol_book.project import Project
from tests.support import ROOT, command

BOOK = Project(ROOT)
NOTEBOOKS = [one for chapter in BOOK.chapters() for one in BOOK.notebooks(chapter)]


@pytest.mark.parametrize("name", [one.name for one in NOTEBOOKS if one not in BOOK.pages()])
def test_it_runs_and_reports(name, tmp_path):
    """Offline, since `monpol run CHAPTER` runs it too."""
    ran = command("run", name, "-p", "profile", "smoke", "--output", tmp_path, cwd=ROOT)
    assert ran.returncode == 0, ran.stderr
    assert list(tmp_path.glob("*.csv"))
