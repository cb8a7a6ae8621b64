"""A downloaded lecture and a lab, among the versions that Colab has already imported."""

import os
import subprocess
import sys
from pathlib import Path

import nbformat
import pytest
from nbformat.v4 import new_code_cell

from monpol_book.handouts.plain import citations
from monpol_book.handouts.standalone import standalone
from monpol_book.project import Notebook, Project
from tests.support import COLAB, ROOT

pytestmark = pytest.mark.skipif(sys.version_info >= (3, 14), reason="Colab's numba needs 3.13.")

IN_USE = (
    "import sys, types, numpy, pandas, psutil\nsys.modules['google.colab'] = types.ModuleType('c')"
)
UNCHANGED = f"""
from importlib.metadata import version
import monpol
assert monpol.__file__.startswith(sys.prefix)
assert {{name: version(name) for name in {list(COLAB)}}} == {COLAB}
"""
EXECUTE = "import sys, nbclient, nbformat; nbclient.execute(nbformat.read(sys.argv[1], 4))"


def run(*command, **options):
    ran = subprocess.run(command, capture_output=True, text=True, **options)
    assert ran.returncode == 0, ran.stderr[-4000:]


@pytest.fixture(scope="module")
def colab(tmp_path_factory):
    """Its Python, and the wheel that stands in for the repository."""
    folder = tmp_path_factory.mktemp("colab")
    run(sys.executable, "-m", "venv", folder / "env")
    python = folder / "env" / Path(sys.executable).parent.name / "python"
    pins = [f"{name}=={version}" for name, version in COLAB.items()]
    run(sys.executable, "-m", "uv", "pip", "install", "--python", python, "nbclient", *pins)
    run(sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", folder, cwd=ROOT)
    return python, next(folder.glob("*.whl"))


@pytest.mark.parametrize("name", ["chapters/proxy_var/main.py", "book/labs/lab_6_proxy.py"])
def test_a_download_runs_in_a_kernel_like_colabs(colab, tmp_path, name):
    (python, wheel), page = colab, Notebook(ROOT / name)
    text = standalone(page, citations(Project(ROOT)), solutions=True, repository="some/fork")
    text = text.replace("git+https://github.com/some/fork", wheel.as_uri())
    notebook = nbformat.reads(text.replace('profile = \\"quick\\"', 'profile = \\"smoke\\"'), 4)
    notebook.cells = [new_code_cell(IN_USE), *notebook.cells, new_code_cell(UNCHANGED)]
    nbformat.write(notebook, tmp_path / "download.ipynb")
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    environment["PATH"] = os.pathsep.join([str(python.parent), environment["PATH"]])
    environment["MONPOL_CACHE"] = str(wheel.parent / "cache")
    run(python, "-c", EXECUTE, "download.ipynb", cwd=tmp_path, env=environment)
