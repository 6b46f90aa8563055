"""The options of the calls, and how they become the command's."""

import difflib
import numbers
import os
import re
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from typing import Literal, TypedDict

PathLike = str | os.PathLike[str]


class SelectOptions(TypedDict, total=False):
    """The options of every call. Text is as the command takes it, and a plain number is in SI units."""

    where: str | Sequence[str]
    axis: Literal["x", "y", "z", "-x", "-y", "-z"]
    recentre: str | Sequence[str]
    recenter: str | Sequence[str]
    species: str | Sequence[str]
    iteration: int | str | Sequence[int | str]
    particle: str
    charge: float | str
    frequency: float | str
    reference_energy: float | str
    plasma_density: float | str
    from_: str
    follow_links: bool
    threads: int
    report: PathLike


class ConvertOptions(SelectOptions, total=False):
    """The options of `convert`."""

    to: str


class MethodOptions(TypedDict, total=False):
    """How a beam is resampled."""

    count: int | float | str
    weights: str
    method: Literal["balanced", "paper"]
    jitter: Literal["local", "paper", "none"]
    phi: float
    exact_moments: bool
    seed: int
    keep_lost: bool


class Options(ConvertOptions, MethodOptions, total=False):
    """The options of `beamweight reweight`, with underscores for dashes."""


_LISTS = ("where", "recentre", "recenter", "species", "iteration")
_SWITCHES = ("keep_lost", "follow_links")
_SI_UNITS = {"charge": "C", "frequency": "Hz", "reference_energy": "J", "plasma_density": "/m^3"}

# No particle has a thousandth of this, and none has less than it in eV or MeV, so the unit was mistaken.
_IMPOSSIBLE_JOULES = 1e-3

# A flag in a message, with the next word if that is its value: in quotes, before a bracket, or plainly not prose.
_FORMATS = "openpmd|beamphysics|bmad-text|bmad|impactx|impact-[tz]|elegant|genesis|ocelot|tracewin|astra|gpt|opal|csv"
_VALUE = rf"[^\s()]+(?=\))|\d[\w.%/^+-]*\w|(?:{_FORMATS}|electron|none|local|paper|keep|sqrt|last)\b"
_FLAG = re.compile(rf"(?<![^\s('])--([a-z][a-z-]*)(?: ('[^']*')| ({_VALUE}))?")


def given(options: Mapping[str, object], allowed: Collection[str]) -> dict[str, object]:
    """The options that are not None. Raises TypeError for one that the call does not have."""
    for name in sorted(options.keys() - allowed):
        meant = ["count"] if name == "n" else difflib.get_close_matches(name, allowed, 1)
        raise TypeError(f"unknown option {name}" + (f"; did you mean {meant[0]}?" if meant else ""))
    return {name: value for name, value in options.items() if value is not None}


def flags(options: Mapping[str, object]) -> Iterator[str]:
    for name, value in options.items():
        flag = "--" + name.rstrip("_").replace("_", "-")
        if name in (*_SWITCHES, "exact_moments") and isinstance(value, str):
            raise TypeError(f"{name}= takes True or False, not the text {value!r}")
        if name == "exact_moments":
            yield from [] if value else ["--no-exact-moments"]
        elif name in _SWITCHES:
            yield from [flag] if value else []
        else:
            yield from (f"{flag}={text}" for text in texts(name, value))


def texts(name: str, value: object) -> list[str]:
    """An option's values as the command takes them."""
    if name == "report":
        return [absolute(value, name)]
    if isinstance(value, Iterable) and not isinstance(value, str) and getattr(value, "ndim", 1) > 0:
        if name == "weights":
            raise TypeError("weights= is the function for the new weights; pass the particles' own weights as w=")
        if name not in _LISTS:
            raise TypeError(f"{name}= takes one value, not a {type(value).__name__}")
        items = list(value)
        if name == "where" and not all(isinstance(item, str) for item in items):
            raise TypeError("where= takes cuts as text, such as 'Ekin > 50MeV'; apply a mask to the arrays yourself")
        if not items and name in ("species", "iteration"):
            raise ValueError(f"{name}= is an empty list; leave it out to take all")
        return [str(item) for item in items]
    if callable(value):
        raise TypeError(f"{name}= takes no Python function; write an expression as text, such as '1/gamma^2'")
    if name in _SI_UNITS and isinstance(value, numbers.Real):
        if name == "reference_energy" and float(value) > _IMPOSSIBLE_JOULES:
            raise ValueError(f"reference_energy={value} would be in J; give it with its unit, such as '100MeV'")
        return [f"{float(value)!r}{_SI_UNITS[name]}"]
    return [str(value)]


def absolute(path: object, argument: str) -> str:
    """The worker stays in the folder where it started, while the program may move."""
    if not isinstance(path, str | os.PathLike):
        raise TypeError(f"{argument} must be a path, not a {type(path).__name__}")
    text = os.fsdecode(path)
    if text == "-":
        raise ValueError(f"{argument} cannot be -, since only the command has standard input and output")
    return text if os.path.isabs(text) else os.path.join(os.getcwd(), text)


def in_python_words(message: str) -> str:
    """A message of the command, with `particle='electron'` for `--particle electron`."""

    def keyword(flag: re.Match[str]) -> str:
        name = "from_" if flag[1] == "from" else flag[1].replace("-", "_")
        if name == "no_exact_moments":
            return flag[0].replace("--no-exact-moments", "exact_moments=False")
        if name not in (*Options.__annotations__, "columns"):
            return flag[0]
        return f"{name}=" + (flag[2] or (repr(flag[3]) if flag[3] else "True" if name in _SWITCHES else ""))

    return _FLAG.sub(keyword, message)
