"""The name of an output that the user has not named."""

from pathlib import Path

from . import _worker

_WRAPPERS = (".gz", ".xz")

# ADIOS2 is read but not written, and a .pmd file only points to a series.
_ONLY_READ = (".bp", ".bp3", ".bp4", ".bp5", ".pmd")

# The names that are usual for the formats which no extension selects.
_USUAL = {"genesis": ["h5"], "impact-t": ["data"], "impact-z": ["in"], "opal": ["txt"], "bmad-text": ["txt"]}


def reweighted(source: Path, to: object) -> Path:
    """NAME_reweighted beside the source, with an extension that fits the format."""
    if source.name in ("", ".."):
        source = source.resolve()
    wrapper = source.suffix if source.suffix in _WRAPPERS else ""
    inner = Path(source.name.removesuffix(wrapper))
    stem, suffix = inner.stem, inner.suffix
    if suffix in _ONLY_READ:
        suffix = ".h5"
    elif source.is_dir():
        stem, suffix = source.name, ".h5"
    if to is not None:
        named = str(to).lower()
        fitting = _USUAL.get(named) or _worker.extensions().get(named, [named])
        if fitting and suffix[1:].lower() not in fitting:
            suffix, wrapper = f".{fitting[0]}", ""
    return source.with_name(f"{stem}_reweighted{suffix}{wrapper}")
