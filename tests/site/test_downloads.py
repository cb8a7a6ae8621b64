"""The notebooks that a reader downloads from the built site."""

import re

import nbformat
import pytest

from monpol_book.handouts.standalone import standalone
from monpol_book.project import Notebook, Project
from monpol_book.site.notebook_page import offered
from tests.support import ROOT, command, run_alone

# Between them they need helpers, their own tables, their chapter's results, and other chapters'.
SOME = ["proxy_var/main", "time_varying_identification/program", "five_models/main"]
PAGES = [
    pytest.param(page, id=page.name, marks=[pytest.mark.slow] * (page.name not in SOME))
    for page in Project(ROOT).pages()
]


@pytest.mark.parametrize("page", PAGES)
def test_a_download_runs_alone_in_an_empty_folder(book, site, page, tmp_path):
    download = site / "_static" / page.path.relative_to(ROOT).with_suffix(".ipynb")
    ran = run_alone(download, tmp_path, "-p", "profile", "smoke")
    assert ran.returncode == 0, ran.stderr
    assert [one.name for one in tmp_path.iterdir()] == ["alone.ipynb"]


def test_its_exercises_have_the_numbers_of_its_page(book, site):
    for page in Project(book).pages():
        path = page.path.relative_to(book)
        html = (site / path.with_suffix(".html")).read_text(encoding="utf-8")
        download = (site / "_static" / path.with_suffix(".ipynb")).read_text(encoding="utf-8")
        on_the_page = re.findall(r'"caption-number">Exercise (\d+)', html)
        assert re.findall(r"### Exercise (\d+)", download) == on_the_page
    assert 'caption-number">Exercise 1 ' in (site / "book/primers/gibbs.html").read_text("utf-8")


def test_no_solution_of_a_lab_or_a_problem_set_is_on_the_site(book, site):
    for assignment in Project(book).assignments():
        path, source = assignment.path.relative_to(book), assignment.path.read_text("utf-8")
        hidden = re.findall(r"# BEGIN [A-Z ]+\n(.*?)# END [A-Z ]+\n", source, re.S)
        longest = max((line.strip(" #") for one in hidden for line in one.splitlines()), key=len)
        cells = nbformat.read(site / "_static" / path.with_suffix(".ipynb"), 4).cells
        assert not any(longest in cell.source for cell in cells)
        html = (site / path.with_suffix(".html")).read_text(encoding="utf-8")
        assert "Write your code in place" in html and "BEGIN " not in html


def test_a_site_with_a_repository_offers_colab(tmp_path):
    path = tmp_path / "book" / "page.py"
    path.parent.mkdir()
    path.write_text("# %% [markdown]\n# # A title\n\n# %%\nimport monpol\n")
    page = offered(Notebook(path).read(), path.relative_to(tmp_path), "some/fork")
    assert "github/some/fork/blob/notebooks/book/page" in page["cells"][1]["source"]
    assert "not yet tried" in page["cells"][1]["source"]

    text = standalone(Notebook(path), {}, solutions=True, repository="some/fork")
    assert "git+https://github.com/some/fork" in nbformat.reads(text, 4).cells[1].source
    (download := path.with_suffix(".ipynb")).write_text(text, encoding="utf-8")
    assert run_alone(download, tmp_path, "-k", "python3", "-l", "python").returncode == 0


def test_a_repository_is_only_a_name():
    assert "OWNER/NAME" in command("build", "--repository", 'a/b" c', cwd=ROOT).stderr
