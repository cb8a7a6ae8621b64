"""The library's notes, warnings and errors, in the words of a report's parameters."""

import logging
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

_NOTES = logging.getLogger("monpol.notes")
_OWN_WORDS = {
    "`outliers=False`": "-p outliers False",
    "`shocks`": "`scenario_shocks`",
    "`prior=monpol.TimeVaryingPrior(stable=False)`": "-p stable False",
    "the prior's `": "`",
    ", with the prior's last two weights equal": "",
    "The condition on": "The scenario's value for",
    "X has no column": "The scenario has no column",
    "X runs from": "The scenario runs from",
}


def in_own_words(text: str) -> str:
    for theirs, ours in _OWN_WORDS.items():
        text = text.replace(theirs, ours)
    return text


@contextmanager
def held_back() -> Iterator[list[Warning]]:
    """Afterwards the list has the warnings. A posterior keeps its own notes."""
    heard: list[Warning] = []
    was, _NOTES.disabled = _NOTES.disabled, True
    try:
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", UserWarning)
            yield heard
    except (ValueError, RuntimeError) as error:
        if (text := in_own_words(str(error))) == str(error):
            raise
        raise type(error)(text) from None
    finally:
        _NOTES.disabled = was
    heard += [one.message for one in caught]


def note(text: str) -> None:
    """On the page, and at the terminal."""
    _NOTES.warning(in_own_words(text))


def pass_on(heard: Iterable[Warning]) -> None:
    for text, kind in {str(one): type(one) for one in heard}.items():
        warnings.warn(in_own_words(text), kind, stacklevel=2)


@contextmanager
def or_left_out(what: str) -> Iterator[None]:
    """Some questions fail only in some draws. That should not cost the rest of the report."""
    try:
        with held_back() as heard:
            yield
    except (ValueError, FloatingPointError) as error:
        heard = [UserWarning(f"The report leaves out {what}. {error}")]
    pass_on(heard)
