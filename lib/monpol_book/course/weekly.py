"""The handouts by week: a folder of notebooks for each, and a README."""

from pathlib import Path

from monpol_book.course import syllabus
from monpol_book.course.questions import questions
from monpol_book.course.syllabus import Week
from monpol_book.files import write_text
from monpol_book.handouts.plain import citations, without_links
from monpol_book.handouts.quoting import quoted_by
from monpol_book.handouts.standalone import standalone
from monpol_book.handouts.starter import refuse_unless_empty
from monpol_book.project import Notebook, Project

_BRIEF = Path("book", "project.md")
_INTRODUCTION = """\
# Handouts

Each week has a folder. Install the wheel of monpol that your teacher gave you, and open the
notebooks in JupyterLab:

```console
pip install "path/to/the_wheel.whl[course]"
jupyter lab
```

Every notebook runs alone, from the top. Some begin with a cell that unpacks the modules that they
import. If Python finds no module `helpers`, that cell has not been run.

- A **lecture** has exercises at its end, with the numbers that they have on the book's site. The
  book calls the first five lectures its *primers*.
- In a **lab** you write a piece of a sampler, and a check tells you whether it is right.
- A **problem set** is marked. Write your id in its first cell. When you are done, run all cells,
  save, and hand in the `.ipynb` file with its outputs.

The slides, and the pages that are not handed out, are on the book's site. Your teacher has its
address.
"""


def write_weeks(project: Project, folder: Path, solutions: bool) -> int:
    if not (weeks := syllabus.weeks(project)):
        raise FileNotFoundError(f"This book has no {syllabus.COURSE}, which lists the weeks.")
    refuse_unless_empty(folder)
    for path in filter(None, (week.problems for week in weeks)):
        questions(Notebook(path))  # A class must not get a set that cannot be marked.
    numbers, names = syllabus.exercises(project), citations(project)
    pages = {name: Notebook(path) for week in weeks for name, path in _files(week).items()}
    quoted = quoted_by(list(pages.values()))
    texts = {
        name: standalone(
            page,
            names,
            solutions=solutions,
            quoted=quoted.get(page),
            first_exercise=numbers[page.path].start,
            addresses={one.path: f"../{where}" for where, one in pages.items()},
        )
        for name, page in pages.items()
    }
    sections = [_section(week, numbers) for week in weeks]
    if (brief := project.root / _BRIEF).is_file():
        texts[brief.name] = without_links(brief.read_text(encoding="utf-8"))
        sections.insert(0, f"The brief of the term project is in [{brief.name}]({brief.name}).\n")
    texts["README.md"] = "\n".join([_INTRODUCTION, *sections])
    for name, text in texts.items():
        write_text(text, folder / name)
    return len(weeks)


def _files(week: Week) -> dict[str, Path]:
    """By their names in the handouts."""
    files = {}
    for path in week.lectures:
        topic = [path.parent.name] * (path.parents[1].name == "chapters") + [path.stem]
        files["_".join(["lecture", *topic]).removesuffix("_main")] = path
    files |= {path.stem: path for path in (week.lab, week.problems) if path}
    return {f"{week.name}/{name}.ipynb": path for name, path in files.items()}


def _section(week: Week, numbers: dict[Path, range]) -> str:
    items = [f"Read on the site: {syllabus.title(page)}" for page in week.read]
    items += [f"[{syllabus.title(path)}]({name})" for name, path in _files(week).items()]
    items += [syllabus.exercises_of(week, numbers), week.project and f"Project: {week.project}"]
    goal = f"You will learn to {week.goal}.\n\n" if week.goal else ""
    listing = "".join(f"- {item}\n" for item in items if item)
    return f"## Week {week.number}: {week.title}\n\n{goal}{listing}"
