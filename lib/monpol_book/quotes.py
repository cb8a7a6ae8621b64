"""Results that a page's text names, as in `{{ peak }}`, so that no number is typed twice."""

import re
from collections.abc import Mapping

from monpol.data.checks import one_of

# Not after a backtick: there a page speaks of the markup itself.
_NAME = re.compile(r"(?<!`)\{\{ (\w+) \}\}")
_FULL_NAME = re.compile(r"(?<!`)\{\{ (\w+/\w+/\w+) \}\}")
_MARKUP = re.compile(r"[\\`*_$<>&|{}\[\]]")


def has_names(text: str) -> bool:
    return bool(_NAME.search(text))


def filled_in(text: str, quoted: Mapping[str, str], page: str) -> str:
    """A notebook's text. One that quotes nothing keeps its braces."""
    return _substitute(_NAME, text, quoted, page) if quoted else text


def filled_in_from(text: str, quoted: Mapping[str, Mapping[str, str]], page: str) -> str:
    """A Markdown page's text, which names `CHAPTER/NOTEBOOK/NAME`."""
    flat = {f"{where}/{name}": one for where in quoted for name, one in quoted[where].items()}
    return _substitute(_FULL_NAME, text, flat, page)


def _substitute(names: re.Pattern[str], text: str, quoted: Mapping[str, str], page: str) -> str:
    def value(match: re.Match[str]) -> str:
        return _MARKUP.sub(r"\\\g<0>", quoted[one_of(f"result quoted in {page}", match[1], quoted)])

    return names.sub(value, text)
