"""How a summary and a report show in a notebook."""

import html
import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from ._options import PathLike

_EV = 1.602176634e-19
_MAX_BEAMS = 5

# The key of a statistic, its label, and the SI value of the label's unit.
FIGURES = (
    ("charge", "charge [pC]", 1e-12),
    ("peak_current", "peak current [A]", 1.0),
    ("mean_kinetic_energy", "mean kinetic energy [MeV]", 1e6 * _EV),
    ("sigma_energy", "energy spread [MeV]", 1e6 * _EV),
    ("sigma_x", "sigma x [um]", 1e-6),
    ("sigma_y", "sigma y [um]", 1e-6),
    ("sigma_z", "sigma z [um]", 1e-6),
    ("sigma_t", "sigma t [fs]", 1e-15),
    ("norm_emit_x", "norm. emittance x [mm mrad]", 1e-6),
    ("norm_emit_y", "norm. emittance y [mm mrad]", 1e-6),
    ("emit_x", "emittance x [mm mrad]", 1e-6),
    ("emit_y", "emittance y [mm mrad]", 1e-6),
)
_COUNTS = (("live_count", "particles"), ("equivalent_count", "equivalent count"))

# The keys of an entry of "beams" that hold statistics, and their headings.
_SIDES = (("statistics", "value"), ("before", "before"), ("after", "after"), ("a", "A"), ("b", "B"))


@dataclass(frozen=True)
class Report:
    """A page of plots and tables, which a notebook shows inline."""

    html: str = field(repr=False)

    def save(self, path: PathLike) -> None:
        with open(path, "w", encoding="utf-8") as file:
            file.write(self.html)

    def _repr_html_(self) -> str:
        # The frame keeps the page's styles away from the notebook's.
        return f'<iframe sandbox srcdoc="{html.escape(self.html)}" style="width:100%;height:900px;border:0"></iframe>'


def summary_html(summary: Mapping[str, Any]) -> str:
    """The main figures of each beam, its tails or its errors against the count, and the warnings."""
    beams = summary.get("beams", [])
    parts = [table for beam in beams[:_MAX_BEAMS] for table in (_figures(beam), _tails(beam), _errors(beam))]
    lines = [f"warning: {warning}" for warning in summary.get("warnings", [])]
    if len(beams) > _MAX_BEAMS:
        lines.append(f"and {len(beams) - _MAX_BEAMS} more beams, in ['beams']")
    if "recommended_count" in summary:
        lines.append(f"recommended count: {summary['recommended_count']:,}; {summary['note']}")
    return "".join(parts) + "".join(f"<p>{html.escape(line)}</p>" for line in lines)


def _figures(beam: Mapping[str, Any]) -> str:
    sides = {heading: beam[key] for key, heading in _SIDES if beam.get(key)}
    rows = [[label, *(_cell(side.get(key), 1, ",.0f") for side in sides.values())] for key, label in _COUNTS if sides]
    rows += [
        [label, *(_cell(side.get(key), unit, ".5g") for side in sides.values())]
        for key, label, unit in FIGURES
        if any(side.get(key) for side in sides.values())
    ]
    return _table([beam["path"], *sides], rows)


def _tails(beam: Mapping[str, Any]) -> str:
    ratios = {(tail["quantity"], tail["level"]): tail["after"] / tail["before"] for tail in beam.get("tails", [])}
    levels = sorted({level for _, level in ratios}, reverse=True)
    rows = [
        [quantity, *(_cell(ratios.get((quantity, level)), 1, ".2f") for level in levels)]
        for quantity in dict.fromkeys(quantity for quantity, _ in ratios)
    ]
    title = "tails, B / A" if "b" in beam else "tails, after / before"
    return _table([title, *(f"1e{round(math.log10(level))}" for level in levels)], rows)


def _errors(beam: Mapping[str, Any]) -> str:
    rows = [
        [key.replace("_", " "), *(_cell(error, 0.01, ".2f") for error in (*figure["errors"], figure["source_error"]))]
        for key, figure in beam.get("figures", {}).items()
    ]
    return _table(["error [%] with", *(f"{count:,}" for count in beam.get("counts", [])), "source"], rows)


def _cell(value: float | None, unit: float, form: str) -> str:
    return "-" if value is None else format(value / unit, form)


def _table(header: Iterable[str], rows: Sequence[Sequence[str]]) -> str:
    def line(tag: str, cells: Iterable[str]) -> str:
        return "<tr>" + "".join(f"<{tag}>{html.escape(cell)}</{tag}>" for cell in cells) + "</tr>"

    return f"<table>{line('th', header)}{''.join(line('td', row) for row in rows)}</table>" if rows else ""
