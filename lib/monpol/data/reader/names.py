"""The names of months and quarters. Babel has those that are not English, and is loaded late."""

import re
from functools import cache

_ENGLISH = "january february march april may june july august september october november december"
# No word means different months in two of these. Croatian's would clash with Czech and Polish.
_LANGUAGES = "en bg ca cs da de el es et fi fr hu id it lt lv nb nl pl pt ro ru sk sl sv tr uk"
_SHORT = {"m": "M", "mo": "M", "mon": "M", "month": "M", "q": "Q", "qtr": "Q", "quarter": "Q"}
ROMAN = {"i": 1, "ii": 2, "iii": 3, "iv": 4}


def month_number(text: str, foreign: bool = True) -> int:
    """From a name such as `Jan`, `enero` or `M01`, or else 0."""
    word = text.lower().rstrip(".")
    if match := re.fullmatch(r"m(0?[1-9]|1[012])", word):
        return int(match[1])
    if len(word) < 3 or not word.isalpha():
        return 0
    english = (i for i, name in enumerate(_ENGLISH.split(), 1) if name.startswith(word))
    return next(english, 0) or (_from_babel()["M"].get(word, 0) if foreign else 0)


def quarter_number(text: str) -> int:
    """From a name such as `Q1`, `T1` or `1. Quartal`, or else 0."""
    word = text.lower().rstrip(".")
    if match := re.fullmatch(r"(?:[qtk]|qtr\.? ?)0?([1-4])|([1-4]) ?[qt]", word):
        return int(match[1] or match[2])
    return _from_babel()["Q"].get(word, 0) if re.match(r"([1-4]|[iv]+\b)\S* ", word) else 0


def frequency_named(label: str, foreign: bool) -> str:
    """M for a heading such as `month` or `mes`, Q for `quarter` or `trimestre`, or else nothing."""
    word = label.lower()
    return _SHORT.get(word) or next((f for f in "MQ" if foreign and word in _headings(f)), "")


@cache
def _headings(frequency: str) -> set[str]:
    from babel.units import format_unit

    unit = {"M": "duration-month", "Q": "duration-quarter"}[frequency]
    return {format_unit(1, unit, locale=one).strip("1 \xa0").lower() for one in _LANGUAGES.split()}


@cache
def _from_babel() -> dict[str, dict[str, int]]:
    from babel import Locale

    names: dict[str, dict[str, int]] = {"M": {"mrz": 3}, "Q": {}}  # as German Excel writes it
    for locale in map(Locale, _LANGUAGES.split()):
        for frequency, forms in ("M", locale.months), ("Q", locale.quarters):
            for context in ("format", "stand-alone"):
                for width in ("wide", "abbreviated"):
                    for number, name in forms[context][width].items():
                        names[frequency][" ".join(name.lower().rstrip(".").split())] = number
    return names
