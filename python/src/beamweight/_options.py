"""The options of the calls, and how they become the command's."""

import difflib
import inspect
import numbers
import os
import textwrap
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from typing import Any, TypeVar

from ._keywords import (
    KEYWORDS,
    ConvergeKeywords,
    EditKeywords,
    ExecutionKeywords,
    FactKeywords,
    InspectKeywords,
    Keyword,
    MethodKeywords,
    OutputKeywords,
    SourceKeywords,
)

PathLike = str | os.PathLike[str]
_Call = TypeVar("_Call", bound=Callable[..., Any])


class SelectOptions(SourceKeywords, EditKeywords, FactKeywords, ExecutionKeywords, total=False):
    """The options of every call. Text is as the command takes it, and a plain number is in SI units."""

    report: PathLike


class InspectOptions(InspectKeywords, SelectOptions, total=False):
    """The options of `inspect`."""


class ConvertOptions(SelectOptions, OutputKeywords, total=False):
    """The options of `convert`."""


class Options(MethodKeywords, ConvertOptions, total=False):
    """The options of `beamweight reweight`, with underscores for dashes."""


class ConvergeOptions(ConvergeKeywords, MethodKeywords, SelectOptions, total=False):
    """The options of `converge`."""


_KEYWORDS = KEYWORDS | {"report": Keyword("report", "--report", "path", False, "", "Also writes a page of plots here.")}

# No particle has a thousandth of this, and none has less than it in eV or MeV, so the unit was mistaken.
_IMPOSSIBLE_JOULES = 1e-3


def documented(options: type) -> Callable[[_Call], _Call]:
    """Spells out a call's `**options` for `help`, in its signature and with each one's meaning."""

    def document(call: _Call) -> _Call:
        signature = inspect.signature(call)
        named = [one for one in signature.parameters.values() if one.kind is not one.VAR_KEYWORD]
        added = [
            inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=None) for name in options.__annotations__
        ]
        call.__signature__ = signature.replace(parameters=named + added)  # type: ignore[attr-defined]
        lines = [
            textwrap.fill(f"{name}: {_meaning(name)}", 110, initial_indent=" " * 4, subsequent_indent=" " * 8)
            for name in options.__annotations__
        ]
        call.__doc__ = "\n".join(
            [inspect.getdoc(call) or "", "", "Options, which None leaves at their default:", *lines]
        )
        return call

    return document


def _meaning(name: str) -> str:
    keyword = _KEYWORDS[name]
    unit = f" A plain number is in {keyword.unit}." if keyword.unit else ""
    switch = (" False turns that off." if _is_on_by_default(keyword) else " True or False.") * (
        keyword.kind == "switch"
    )
    return keyword.meaning + unit + switch + " It takes one value or a list." * keyword.repeats


def _is_on_by_default(switch: Keyword) -> bool:
    return switch.flag.startswith("--no-")


def given(options: Mapping[str, object], allowed: Collection[str]) -> dict[str, object]:
    """The options that are not None. Raises TypeError for one that the call does not have."""
    for name in sorted(options.keys() - allowed):
        meant = ["count"] if name == "n" else difflib.get_close_matches(name, allowed, 1)
        raise TypeError(f"unknown option {name}" + (f"; did you mean {meant[0]}?" if meant else ""))
    return {name: value for name, value in options.items() if value is not None}


def flags(options: Mapping[str, object]) -> Iterator[str]:
    for name, value in options.items():
        keyword = _KEYWORDS[name]
        if keyword.kind != "switch":
            yield from (f"{keyword.flag}={text}" for text in texts(name, value))
        elif (texts(name, value) == ["true"]) != _is_on_by_default(keyword):
            yield keyword.flag


def settings(options: Mapping[str, object]) -> dict[str, list[str]]:
    """The options under the names that Java gives them."""
    return {_KEYWORDS[name].name: texts(name, value) for name, value in options.items()}


def texts(name: str, value: object) -> list[str]:
    """An option's values as the command takes them."""
    keyword = _KEYWORDS[name]
    if keyword.kind == "switch":
        if isinstance(value, str):
            raise TypeError(f"{name}= takes True or False, not the text {value!r}")
        return ["true" if value else "false"]
    if name == "match" and isinstance(value, Mapping):
        return [f"{figure}={_figure(figure, amount)}" for figure, amount in value.items()]
    if name == "bunching" and isinstance(value, tuple | list):
        return [":".join(end if isinstance(end, str) else f"{float(end)!r}m" for end in value)]
    if isinstance(value, Iterable) and not isinstance(value, str) and getattr(value, "ndim", 1) > 0:
        if name == "weights":
            raise TypeError("weights= is the function for the new weights; pass the particles' own weights as w=")
        if not keyword.repeats:
            raise TypeError(f"{name}= takes one value, not a {type(value).__name__}")
        items = list(value)
        if name == "where" and not all(isinstance(item, str) for item in items):
            raise TypeError("where= takes cuts as text, such as 'Ekin > 50MeV'; apply a mask to the arrays yourself")
        if not items and name in ("species", "iteration"):
            raise ValueError(f"{name}= is an empty list; leave it out to take all")
        return [_text(name, item) for item in items]
    return [_text(name, value)]


def _figure(name: str, value: object) -> str:
    """A figure of a match. A plain number is in SI units."""
    if not isinstance(value, numbers.Real):
        return str(value)
    return repr(float(value)) + ("" if name.startswith(("alpha", "etap")) else "m")


def _text(name: str, value: object) -> str:
    keyword = _KEYWORDS[name]
    if keyword.kind == "path":
        return absolute(value, name)
    if callable(value):
        raise TypeError(f"{name}= takes no Python function; write an expression as text, such as '1/gamma^2'")
    if keyword.unit and isinstance(value, numbers.Real):
        if name == "reference_energy" and float(value) > _IMPOSSIBLE_JOULES:
            raise ValueError(f"reference_energy={value} would be in J; give it with its unit, such as '100MeV'")
        return f"{float(value)!r}{keyword.unit}"
    return str(value)


def absolute(path: object, argument: str) -> str:
    """The worker stays in the folder where it started, while the program may move."""
    if not isinstance(path, str | os.PathLike):
        raise TypeError(f"{argument} must be a path, not a {type(path).__name__}")
    text = os.fsdecode(path)
    if text == "-":
        raise ValueError(f"{argument} cannot be -, since only the command has standard input and output")
    return text if os.path.isabs(text) else os.path.join(os.getcwd(), text)
