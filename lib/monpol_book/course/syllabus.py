"""The weeks of `book/course.yml`, from which the syllabus, the slides and the handouts are made."""

import re
from dataclasses import dataclass
from itertools import count
from pathlib import Path
from typing import Annotated

from pydantic import BeforeValidator, Field

from monpol.compendium.yaml_files import Entry, Text, read_checked
from monpol.data.checks import one_of
from monpol_book.project import Notebook, Project

COURSE = Path("book", "course.yml")
_EXERCISE = re.compile(r"^(?:# )?`{3,}\{exercise\}.*(?:\n(?:# )?:label: (\S+))?", re.M)


_Pages = Annotated[list[Text], BeforeValidator(lambda one: one if isinstance(one, list) else [one])]


class _WeekEntry(Entry, frozen=True):
    """A week as it is written, with its pages named as in the table of contents."""

    title: Text
    goal: Text = ""
    read: _Pages = Field([])
    lectures: _Pages = Field([])
    slides: Text = ""
    lab: _Pages = Field([], max_length=1)
    problems: _Pages = Field([], max_length=1)
    project: Text = ""


@dataclass(frozen=True)
class Week:
    number: int
    title: str
    goal: str = ""
    read: tuple[Path, ...] = ()  # pages that stay on the site
    lectures: tuple[Path, ...] = ()  # notebooks that are also handed out
    lab: Path | None = None
    problems: Path | None = None
    project: str = ""  # what to do for the term project
    slides: Path | None = None

    @property
    def name(self) -> str:
        return f"week_{self.number:02}"

    @property
    def pages(self) -> tuple[Path, ...]:
        return self.read + self.lectures


def weeks(project: Project) -> list[Week]:
    """None, if the book has no course."""
    if not (path := project.root / COURSE).is_file():
        return []
    entries = read_checked(path, list[_WeekEntry])
    assignments = [one.path for one in project.assignments()]
    choices = {"read": project.contents(), "lectures": [one.path for one in project.pages()]}
    choices |= {"lab": assignments, "problems": assignments}
    return [_week(project.root, choices, number, entry) for number, entry in enumerate(entries, 1)]


def _week(root: Path, choices: dict[str, list[Path]], number: int, entry: _WeekEntry) -> Week:
    def named(key: str) -> tuple[Path, ...]:
        known = {one.relative_to(root).with_suffix("").as_posix(): one for one in choices[key]}
        what = f"{key} in week {number} of {COURSE}"
        return tuple(known[one_of(what, name, known)] for name in getattr(entry, key))

    lab, problems = (next(iter(named(key)), None) for key in ("lab", "problems"))
    pages = named("read"), named("lectures")
    slides = root / f"{entry.slides}.md" if entry.slides else None
    if slides and not slides.is_file():
        raise FileNotFoundError(f"Week {number} of {COURSE} has slides, but there is no {slides}.")
    return Week(number, entry.title, entry.goal, *pages, lab, problems, entry.project, slides)


def title(page: Path) -> str:
    if page.suffix == ".py":
        return Notebook(page).title
    heading = re.search(r"^# +(.+)", page.read_text(encoding="utf-8"), re.M)
    return heading[1] if heading else page.stem


def exercise_labels(project: Project) -> dict[Path, dict[int, str]]:
    """Each page's, by number. The site counts them through the whole book."""
    numbers = count(1)
    return {
        page: {next(numbers): label for label in _EXERCISE.findall(page.read_text("utf-8"))}
        for page in project.contents()
    }


def exercises(project: Project) -> dict[Path, range]:
    """Each page's numbers."""
    numbers, first = {}, 1
    for page, labels in exercise_labels(project).items():
        numbers[page] = range(first, first := first + len(labels))
    return numbers


def exercises_of(week: Week, numbers: dict[Path, range]) -> str:
    """Those of its handouts, such as “Exercises 5–8”, or nothing."""
    spans = [
        f"{own[0]}–{own[-1]}" if len(own) > 1 else f"{own[0]}"
        for page in week.lectures
        if (own := numbers[page])
    ]
    return f"Exercises {', '.join(spans)}" if spans else ""
