"""The figures of a call."""

from collections.abc import Mapping
from typing import Any, NoReturn

from ._notebook import Report, summary_html


class Summary(dict[str, Any]):
    """What the command prints with `--json`, in SI units. `summary["beams"]` has one entry for each beam.

    Where there is only one beam, its keys are also at the top, and so are its statistics:
    `summary["sigma_x"]` is `summary["beams"][0]["statistics"]["sigma_x"]`.
    """

    report: Report | None = None
    """The page that `report=` asked for. A notebook shows it below the summary's table."""

    @classmethod
    def of(cls, printed: Mapping[str, Any]) -> "Summary":
        beam = printed["beams"][0] if len(printed["beams"]) == 1 else {}
        return cls({**beam.get("statistics", {}), **printed, **beam})

    def _repr_html_(self) -> str:
        return summary_html(self) + (self.report._repr_html_() if self.report else "")

    def __missing__(self, key: str) -> NoReturn:
        beams = len(self.get("beams", ()))
        if beams > 1:
            raise KeyError(f"{key}: there are {beams} beams; look in ['beams'], or pick by species= and iteration=")
        raise KeyError(f"{key}: the keys are {', '.join(self)}")
