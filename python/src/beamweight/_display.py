"""How a beam shows in a notebook."""

import html
import warnings

from ._beam import Beam
from ._calls import inspect
from ._errors import BeamweightError, BeamweightWarning

_EV = 1.602176634e-19

# The key of a statistic, its label, and the SI value of the label's unit.
_ROWS = (
    ("charge", "charge [pC]", 1e-12),
    ("mean_kinetic_energy", "mean kinetic energy [MeV]", 1e6 * _EV),
    ("sigma_energy", "energy spread [MeV]", 1e6 * _EV),
    ("sigma_x", "sigma x [um]", 1e-6),
    ("sigma_y", "sigma y [um]", 1e-6),
    ("sigma_z", "sigma z [um]", 1e-6),
    ("sigma_t", "sigma t [fs]", 1e-15),
    ("norm_emit_x", "norm. emittance x [mm mrad]", 1e-6),
    ("norm_emit_y", "norm. emittance y [mm mrad]", 1e-6),
)


def beam_table(beam: Beam) -> str:
    """The main figures as HTML. A beam that cannot be measured shows why."""
    rows = [("particle", beam.particle or "unknown"), ("rows", f"{len(beam):,}"), ("columns", ", ".join(beam.columns))]
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", BeamweightWarning)
            figures = inspect(beam)
        rows += [(label, f"{figures[key] / unit:.5g}") for key, label, unit in _ROWS if figures.get(key)]
    except (BeamweightError, ValueError) as fault:
        rows.append(("not measured", str(fault)))
    body = "".join(f"<tr><th>{html.escape(label)}</th><td>{html.escape(text)}</td></tr>" for label, text in rows)
    return f"<table><caption>{html.escape(beam.facts.name)}</caption>{body}</table>"
