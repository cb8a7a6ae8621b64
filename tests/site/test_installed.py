"""The package outside its checkout. The libraries that it needs are those of this environment."""

import os
import re
import shutil
import subprocess
import sys
import sysconfig
import venv
import warnings
from pathlib import Path

import pytest

from monpol_book.handouts.assignments import for_students
from monpol_book.project import Notebook
from tests.support import ROOT, small_economy

FIT = """
import numpy as np, monpol
us = monpol.us_series().loc["1969":"1996"]
data = us[["GS1"]].join(100 * np.log(us.INDPRO))
print(monpol.__file__, monpol.ProxySVAR(data, us.RR_SHOCK, 2).sample(50, 50).irf(3).shape)
"""
TWO_NOTEBOOKS = """
format: jb-book
root: chapters/your_data/proxy_var
chapters: [{file: book/problems/problems_1}]
"""


def run(*command, cwd=None, code=0):
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    environment["JUPYTER_PATH"] = str(Path(sys.prefix, "share", "jupyter"))  # for its templates
    ran = subprocess.run(command, cwd=cwd, env=environment, capture_output=True, text=True)
    assert ran.returncode == code, ran.stdout + ran.stderr
    return ran.stderr if code else ran.stdout


@pytest.fixture(
    params=["wheel", *(pytest.param(one, marks=pytest.mark.slow) for one in ("git", "path"))]
)
def python(request, tmp_path):
    if not shutil.which("git") or not (ROOT / ".git").exists():
        pytest.skip("This is no git checkout.")
    source = tmp_path / "source"
    for name in run("git", "ls-files", "-coz", "--exclude-standard", cwd=ROOT).split("\0"):
        if (ROOT / name).is_file():
            (source / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, source / name)
    venv.create(tmp_path / "env")
    (packages,) = (tmp_path / "env").glob("**/site-packages")
    (packages / "libraries.pth").write_text(sysconfig.get_path("purelib"))
    python = tmp_path / "env" / Path(sys.executable).parent.name / "python"
    pip, offline = [python, "-m", "pip"], ["--no-deps", "--no-build-isolation", "--no-index"]
    if request.param == "wheel":
        run(*pip, "wheel", *offline, "--wheel-dir", tmp_path, source)
        (target,) = tmp_path.glob("*.whl")
    elif request.param == "path":
        target = source
    else:
        identity = ["-c", "user.name=test", "-c", "user.email=test@example.org"]
        for step in (["init"], ["add", "."], [*identity, "commit", "--no-gpg-sign", "-m", "all"]):
            run("git", *step, cwd=source)
        target = f"git+{source.as_uri()}"
    run(*pip, "install", *offline, "--ignore-installed", target)
    shutil.rmtree(source)
    return python


def test_the_installed_package_fits_reports_and_builds(python, tmp_path):
    (home := tmp_path / "my work").mkdir()
    printed = run(python, "-c", FIT, cwd=home)
    assert str(tmp_path / "env") in printed and "(2, 50, 4, 2, 1)" in printed

    monpol, (data, instrument) = [python, "-m", "monpol"], small_economy()
    data.assign(ff4=instrument).to_csv(home / "macro.csv", index_label="date")
    given = {"file": "macro.csv", "instrument": "ff4", "lags": "2", "profile": "smoke"}
    options = [word for pair in given.items() for word in ("-p", *pair)]
    run(*monpol, "run", "your_data/proxy_var", *options, cwd=home)
    assert "prices" in (home / "_build/runs/your_data/proxy_var.html").read_text(encoding="utf-8")

    run(*monpol, "init", "book", cwd=home)
    for path in [*ROOT.glob("book/**/*.md"), *ROOT.glob("chapters/*/results/*")]:
        assert (home / "book" / path.relative_to(ROOT)).read_bytes() == path.read_bytes()
    (home / "book/_toc.yml").write_text(TWO_NOTEBOOKS)
    (home / "book/book/course.yml").unlink()
    with (home / "book/_config.yml").open("a") as config:  # Its links lead to pages left out.
        config.write("    suppress_warnings: [myst.xref_missing]\n")
    run(*monpol, "build", "--profile", "smoke", cwd=home / "book")
    assert "<img" in (home / "book/_build/html/chapters/your_data/proxy_var.html").read_text(
        "utf-8"
    )
    page = (home / "book/_build/html/book/problems/problems_1.html").read_text("utf-8")
    assert "Write your code in place" in page


def test_the_installed_package_holds_no_answer_key(python, tmp_path):
    (home := tmp_path / "my work").mkdir()
    monpol = [python, "-m", "monpol"]
    run(*monpol, "init", "book", cwd=home)
    run(*monpol, "handouts", "course", "--by-week", cwd=home)
    (package,) = (tmp_path / "env").glob("**/site-packages")
    files = [*package.glob("monpol*/**/*.*"), *home.rglob("*.*")]
    everything = b"".join(path.read_bytes() for path in files if path.is_file())
    for path in ROOT.glob("book/problems/*.py"):
        blocks = re.findall(r"# BEGIN [A-Z ]+\n(.*?)# END ", path.read_text("utf-8"), re.S)
        longest = [max(block.splitlines(), key=len) for block in blocks]
        assert len(longest) == 12 and not [one for one in longest if one.encode() in everything]
        copies = (path, home / "book" / path.relative_to(ROOT))
        ours, theirs = ([one.source for one in for_students(Notebook(at)).cells] for at in copies)
        assert ours == theirs

    # Five lines that run the installed solutions find none to run.
    names = {"student": "ada"}
    cells = Notebook(package / "monpol/_shipped/book/problems/problems_1.py").read().cells
    with pytest.raises(NameError, match="forecast"), warnings.catch_warnings(action="ignore"):
        for cell in [one for one in cells if one.cell_type == "code"][1:]:
            exec(cell.source, names)

    for words in (["mark", "problems_1", "course"], ["handouts", "a", "--by-week", "--solutions"]):
        assert "in your clone" in run(*monpol, *words, cwd=home, code=1)
    assert sorted(one.name for one in home.iterdir()) == ["book", "course"]
    marked = run(
        *monpol, "mark", "problems_1", home / "course", "--output", home / "m.csv", cwd=ROOT
    )
    assert "problems_1.ipynb: 0 of 10. It has no line student" in marked
