"""The YAML files that authors write. pydantic checks them, and a mistake is one line."""

from collections.abc import Callable, Mapping
from datetime import date
from functools import cache
from pathlib import Path
from typing import Annotated, Any, TypeVar

import yaml
from pydantic import BaseModel, BeforeValidator, TypeAdapter, ValidationError, model_validator

from monpol._files import read_yaml
from monpol.data.checks import one_of

Shape = TypeVar("Shape")

# For those of pydantic's messages that speak of Python's types.
_WORDING = {
    "missing": "It is missing.",
    "too_short": "It is empty.",
    **dict.fromkeys(["dict_type", "model_type"], "It should have entries such as `name: value`."),
    "list_type": "It should be a list.",
}


def _as_text(value: Any) -> Any:
    """YAML takes `2008` for a number, `no` for a Boolean, and nothing at all for null."""
    return "" if value is None else str(value) if isinstance(value, int | float | date) else value


Text = Annotated[str, BeforeValidator(_as_text)]


class Entry(BaseModel, frozen=True, defer_build=True):
    @model_validator(mode="before")
    @classmethod
    def _refuse_unknown_keys(cls, given: Any) -> Any:
        """Unlike pydantic's own check, this says which key may have been meant."""
        for key in given if isinstance(given, dict) else ():
            one_of("key", key, cls.model_fields)
        return given


def read_checked(path: Path, shape: type[Shape], read: Callable[[Path], Any] = read_yaml) -> Shape:
    """The file's content, or a `ValueError` that names its first mistake and where that is."""
    try:
        return _adapter(shape).validate_python(read(path))  # type: ignore[arg-type]
    except yaml.YAMLError as error:
        problem = f" is not valid YAML: {' '.join(str(error).split())}"
    except ValidationError as error:
        problem = _described(error.errors()[0])
    except ValueError as error:
        problem = f": {error}"
    raise ValueError(f"{path}{problem}")


@cache
def _adapter(shape: Any) -> TypeAdapter[Any]:
    return TypeAdapter(shape)


def _described(mistake: Mapping[str, Any]) -> str:
    steps = [f"entry {one + 1}" if isinstance(one, int) else one for one in mistake["loc"]]
    if mistake["type"] == "value_error":
        cause = str(mistake["ctx"]["error"])
    else:
        cause = _WORDING.get(mistake["type"], f"{mistake['msg']}, not {mistake['input']!r}.")
    return "".join(f", {step}" for step in steps) + f": {cause}"
