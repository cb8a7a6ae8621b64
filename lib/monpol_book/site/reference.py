"""The API reference, from the docstrings, which are Markdown."""

import inspect
from collections.abc import Callable, Iterable, Iterator
from types import ModuleType
from typing import Any

import monpol
from monpol import compendium, plots
from monpol.models.posterior import Posterior
from monpol.models.var_posterior import VARPosterior


def reference() -> str:
    names = dict(_public(monpol))
    sections: dict[str, Iterable[tuple[str, Any]]] = {}
    for title, posterior in Posterior._by_model.items():
        model = names.pop(f"monpol.{title}")
        annotation = inspect.signature(model).parameters["prior"].annotation
        prior = f"monpol.{annotation.__args__[0].__name__}"
        sections[title] = [
            (f"monpol.{title}", model),
            (prior, names.pop(prior)),
            (name := f"monpol.{posterior.__name__}", names.pop(name)),
        ]
    sections = dict(sorted(sections.items())) | {
        "What posteriors share": [
            ("monpol.Posterior", names.pop("monpol.Posterior")),
            ("VARPosterior", VARPosterior),
        ],
        "Data and other tools": names.items(),
        "Figures": _public(plots),
        "For notebooks": _public(compendium),
    }
    return "\n".join(
        f"## {title}\n\n" + "\n".join(_entry(*one) for one in entries)
        for title, entries in sections.items()
    )


def _public(module: ModuleType) -> Iterator[tuple[str, Any]]:
    for name in module.__all__:
        if not inspect.ismodule(value := getattr(module, name)):
            yield f"{module.__name__}.{name}", value


def _entry(name: str, value: Any) -> str:
    if not callable(value):
        return _directive("data", name, f"It has the keys {', '.join(f'`{k}`' for k in value)}.")
    if not inspect.isclass(value):
        return _directive("function", name + _arguments(value), inspect.getdoc(value))
    methods = [
        _directive("method", method + _arguments(function), inspect.getdoc(function))
        for method, function in vars(value).items()
        if inspect.isfunction(function) and not method.startswith("_")
    ]
    methods += [
        _directive("property", member, inspect.getdoc(one))
        for member, one in vars(value).items()
        if isinstance(one, property) and not member.startswith("_")
    ]
    if paper := getattr(value, "paper", None):
        methods.append(_directive("classmethod", "paper(**changes)", inspect.getdoc(paper)))
    constructed = not issubclass(value, Posterior | Warning)
    text = "\n\n".join([inspect.getdoc(value) or "", *methods])
    return _directive("class", name + (_arguments(value) if constructed else ""), text, "`" * 5)


def _arguments(function: Callable[..., Any]) -> str:
    """With their defaults and without their types, which the text explains better."""
    parameters = [
        one.replace(annotation=one.empty)
        for one in inspect.signature(function).parameters.values()
        if one.name != "self"
    ]
    return str(inspect.Signature(parameters))


def _directive(kind: str, head: str, text: str | None, fence: str = "`" * 4) -> str:
    return f"{fence}{{py:{kind}}} {head}\n\n{text or ''}\n{fence}\n"
