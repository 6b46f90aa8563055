"""config/write-options writes this from the options' declarations in the Java API."""

# fmt: off
# ruff: noqa: E501
import os
from collections.abc import Sequence
from typing import Literal, NamedTuple, TypedDict


class Keyword(NamedTuple):
    name: str
    flag: str
    kind: str
    repeats: bool
    unit: str
    meaning: str


class SourceKeywords(TypedDict, total=False):
    species: str | Sequence[str]
    iteration: int | float | str | Sequence[int | float | str]
    join: bool
    add: str | os.PathLike[str] | Sequence[str | os.PathLike[str]]


class FactKeywords(TypedDict, total=False):
    particle: str
    charge: float | str
    current: float | str
    frequency: float | str
    reference_energy: float | str
    plasma_density: float | str
    geometry: Literal["cartesian", "cylindrical"]
    real_count: float
    from_: str
    follow_links: bool


class EditKeywords(TypedDict, total=False):
    where: str | Sequence[str]
    axis: Literal["x", "y", "z", "-x", "-y", "-z"]
    wrap_phase: bool
    set: str | Sequence[str]
    recentre: str | Sequence[str]
    recenter: str | Sequence[str]
    drift_to: str
    match: str | Sequence[str]
    reference_energy: float | str


class MethodKeywords(TypedDict, total=False):
    count: int | float | str
    weights: str
    method: Literal["balanced", "paper"]
    jitter: Literal["local", "paper", "none"]
    phi: float
    exact_moments: bool
    smooth: str
    noise: Literal["quiet", "shot"]
    seed: int
    keep_lost: bool


class OutputKeywords(TypedDict, total=False):
    to: str
    cell_size: str | Sequence[str]


class ExecutionKeywords(TypedDict, total=False):
    threads: int


class InspectKeywords(TypedDict, total=False):
    slices: int
    bunching: str


class ConvergeKeywords(TypedDict, total=False):
    tolerance: int | float | str


KEYWORDS = {
    "species": Keyword("species", "--species", "name", True, "", "Takes these species, by name or by group path. The default is all."),
    "iteration": Keyword("iteration", "--iteration", "text_or_number", True, "", "Takes these iterations or pages, by number or as last. The default is all."),
    "join": Keyword("join", "--join", "switch", False, "", "Makes one beam of the chosen species."),
    "add": Keyword("add", "--add", "path", True, "", "Joins the beams of this file too, in any format."),
    "where": Keyword("where", "--where", "text", True, "", "Keeps the particles for which the cut holds, such as Ekin > 50MeV. Several apply in order."),
    "axis": Keyword("axis", "--axis", "choice", False, "", "Says that the beam travels along x, y, z, -x, -y or -z, and turns it onto z before the cuts."),
    "wrap_phase": Keyword("wrapPhase", "--wrap-phase", "switch", False, "", "Brings every phase within half a period of the bunch's centre."),
    "set": Keyword("set", "--set", "text", True, "", "Gives a coordinate, w or a record a new value, as in x = x + 10um. Several apply in order."),
    "recentre": Keyword("recentre", "--recentre", "text", True, "", "Puts the centroid of these of x, y, z, t, xp and yp at zero."),
    "recenter": Keyword("recentre", "--recentre", "text", True, "", "The same as recentre."),
    "drift_to": Keyword("driftTo", "--drift-to", "text", False, "", "Drifts every beam to this plane, or to a time such as 100ps."),
    "match": Keyword("match", "--match", "text", True, "", "Matches the beam to figures such as beta=2.5m,alpha_x=-1,eta_x=0."),
    "particle": Keyword("particle", "--particle", "text", False, "", "electron (or e-), positron, proton, anti-proton, H-, an ion such as #12C+6, or a rest energy and a charge state, such as 11.178GeV:+6."),
    "charge": Keyword("charge", "--charge", "amount", False, "C", "The charge of the bunch, after any cuts."),
    "current": Keyword("current", "--current", "amount", False, "A", "The same charge, as a mean current at the bunch frequency."),
    "frequency": Keyword("frequency", "--frequency", "amount", False, "Hz", "The bunch frequency, for formats that store phases or a current."),
    "reference_energy": Keyword("referenceEnergy", "--reference-energy", "amount", False, "J", "The kinetic energy of the reference particle, for input that lacks it and for output that is relative to it. It may be in MeV/u."),
    "plasma_density": Keyword("plasmaDensity", "--plasma-density", "amount", False, "/m^3", "The density that a file in normalised plasma units refers to, in input and in output."),
    "geometry": Keyword("geometry", "--geometry", "choice", False, "", "cartesian or cylindrical: the grid of OSIRIS's 2D input, and of output for OSIRIS or Smilei."),
    "real_count": Keyword("realCount", "--real-count", "number", False, "", "The number of real particles, after any cuts. It serves where they have no charge."),
    "from_": Keyword("from", "--from", "text", False, "", "The format of the input, where its content cannot tell."),
    "columns": Keyword("columns", "--columns", "text", False, "", "The header of a table that has none, such as x_mm,y_mm,z_mm,ux,uy,uz,w."),
    "follow_links": Keyword("followLinks", "--follow-links", "switch", False, "", "Allows an HDF5 file to link into other files."),
    "to": Keyword("to", "--to", "text", False, "", "The format of the output. By default its extension decides, or else the input."),
    "slices": Keyword("slices", "--slices", "integer", False, "", "Adds the figures of N slices of equal length."),
    "bunching": Keyword("bunching", "--bunching", "text", False, "", "Adds the bunching factor between these two wavelengths."),
    "cell_size": Keyword("cellSize", "--cell-size", "text", True, "", "The cells of the next OSIRIS or QPAD run, along the beam first, such as 0.1um,0.05c/wp."),
    "tolerance": Keyword("tolerance", "--tolerance", "text_or_number", False, "", "Recommends the count that keeps every figure within this error, such as 2% or 0.02."),
    "threads": Keyword("threads", "--threads", "integer", False, "", "The number of threads, or 0 for all cores. The default is 0."),
    "count": Keyword("count", "--count", "text_or_number", False, "", "The new count: 100000, 1e5, 100k, 2M, 10% of the live particles, or neq for the equivalent count. The default is 100%."),
    "weights": Keyword("weights", "--weights", "text", False, "", "How the new weights vary: uniform, keep, sqrt, a published name, or an expression in the quantities, such as 1/(1+(r/3)^6). The default is uniform."),
    "method": Keyword("method", "--method", "choice", False, "", "balanced gives the exact count and moments. paper is Pichoff and Marini's method as published. The default is balanced."),
    "jitter": Keyword("jitter", "--jitter", "choice", False, "", "How the copies of one particle are moved apart: local, paper or none. The default is local, or paper with that method."),
    "phi": Keyword("phi", "--phi", "number", False, "", "The size of the paper's jitter. The default is 0.01."),
    "exact_moments": Keyword("exactMoments", "--no-exact-moments", "switch", False, "", "The final correction makes the moments exact. Without it and without jitter, every new row is a row of the source."),
    "smooth": Keyword("smooth", "--smooth", "text", False, "", "Removes the source's sampling noise along the bunch, below a length or a time: 10um, 30fs or auto."),
    "noise": Keyword("noise", "--noise", "choice", False, "", "What is left in that noise's place: quiet, or the shot noise of the real particles. Either of these two options alone implies auto or quiet."),
    "seed": Keyword("seed", "--seed", "long", False, "", "One seed gives one result, on any number of threads or machines. The default is 0."),
    "keep_lost": Keyword("keepLost", "--keep-lost", "switch", False, "", "Appends the particles that the source marks as lost, unchanged."),
}
