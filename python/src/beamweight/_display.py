"""How a beam shows in a notebook."""

import html
import warnings

from ._beam import Beam
from ._calls import inspect
from ._errors import BeamweightError, BeamweightWarning
from ._notebook import FIGURES


def beam_table(beam: Beam) -> str:
    """The main figures as HTML. A beam that cannot be measured shows why."""
    rows = [("particle", beam.particle or "unknown"), ("rows", f"{len(beam):,}"), ("columns", ", ".join(beam.columns))]
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", BeamweightWarning)
            figures = inspect(beam)
        rows += [(label, f"{figures[key] / unit:.5g}") for key, label, unit in FIGURES if figures.get(key)]
    except (BeamweightError, ValueError) as fault:
        rows.append(("not measured", str(fault)))
    body = "".join(f"<tr><th>{html.escape(label)}</th><td>{html.escape(text)}</td></tr>" for label, text in rows)
    return f"<table><caption>{html.escape(beam.facts.name)}</caption>{body}</table>"
