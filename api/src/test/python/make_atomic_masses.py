"""Writes the table of atomic masses that names ions. It needs the package periodictable 2.1.0."""

from pathlib import Path

import periodictable  # type: ignore[import-not-found]

TABLE = Path(__file__).resolve().parents[2] / "main/resources/org/beamweight/api/atomic-masses.txt"
HEADER = """\
# Masses of neutral atoms in u, written by make_atomic_masses.py from the public-domain package periodictable.
# Isotopes: M. Wang et al., The AME 2020 atomic mass evaluation (II), Chinese Phys. C 45, 030003 (2021).
# Elements: T. Prohaska et al., Standard atomic weights of the elements 2021, Pure Appl. Chem. 94, 573 (2022).
# A line holds an element's symbol, its atomic weight, and its isotopes' masses. A star marks those found in nature.
"""
# The package leaves out the abundances of its last element.
URANIUM = [periodictable.U[number] for number in (234, 235, 238)]


def main() -> None:
    lines = [
        " ".join([element.symbol, f"{element.mass:g}"])
        + "".join(f" {isotope.mass:.9g}{'*' if isotope.abundance or isotope in URANIUM else ''}" for isotope in element)
        for element in periodictable.elements
        if element.number > 0
    ]
    TABLE.write_text(HEADER + "\n".join(lines) + "\n")


if __name__ == "__main__":
    main()
