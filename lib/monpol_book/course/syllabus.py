"""The weeks of `book/course.yml`, from which the syllabus, the slides and the handouts are made."""

import re
from dataclasses import dataclass, fields
from pathlib import Path
from typing import Any

import yaml

from monpol._files import read_yaml
from monpol.data.checks import one_of
from monpol_book.project import Notebook, Project

COURSE = Path("book", "course.yml")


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
    try:
        entries = read_yaml(path)
    except yaml.YAMLError as error:
        raise ValueError(f"{COURSE} is not valid YAML: {error}") from None
    if not isinstance(entries, list) or not all(isinstance(one, dict) for one in entries):
        raise ValueError(f"{COURSE} must be a list of weeks, each with a title.")
    assignments = [one.path for one in project.assignments()]
    choices = {"read": project.contents(), "lectures": [one.path for one in project.pages()]}
    choices |= {"lab": assignments, "problems": assignments}
    return [_week(project.root, choices, number, entry) for number, entry in enumerate(entries, 1)]


def _week(root: Path, choices: dict[str, list[Path]], number: int, entry: dict[str, Any]) -> Week:
    where = f"week {number} of {COURSE}"
    for key in entry:
        one_of(f"key of {where}", key, [one.name for one in fields(Week)][1:])
    if "title" not in entry:
        raise ValueError(f"There is no title in {where}.")

    def named(key: str) -> tuple[Path, ...]:
        known = {one.relative_to(root).with_suffix("").as_posix(): one for one in choices[key]}
        names = entry.get(key, [])
        names = names if isinstance(names, list) else [names]
        if key in ("lab", "problems") and len(names) > 1:
            raise ValueError(f"In {where}, {key} takes one notebook.")
        return tuple(known[one_of(f"{key} in {where}", str(name), known)] for name in names)

    return Week(
        number,
        **{key: str(entry[key]) for key in ("title", "goal", "project") if key in entry},
        read=named("read"),
        lectures=named("lectures"),
        lab=next(iter(named("lab")), None),
        problems=next(iter(named("problems")), None),
    )


def title(page: Path) -> str:
    if page.suffix == ".py":
        return Notebook(page).title
    heading = re.search(r"^# +(.+)", page.read_text(encoding="utf-8"), re.M)
    return heading[1] if heading else page.stem


def exercises(project: Project) -> dict[Path, range]:
    """Each page's numbers. The site counts them through the whole book."""
    numbers, first = {}, 1
    for page in project.contents():
        found = re.findall(r"^(?:# )?`{3,}\{exercise\}", page.read_text(encoding="utf-8"), re.M)
        numbers[page] = range(first, first := first + len(found))
    return numbers


def exercises_of(week: Week, numbers: dict[Path, range]) -> str:
    """Such as “Exercises 5–8”, or nothing."""
    spans = [
        f"{own[0]}–{own[-1]}" if len(own) > 1 else f"{own[0]}"
        for page in week.lectures
        if (own := numbers[page])
    ]
    return f"Exercises {', '.join(spans)}" if spans else ""
