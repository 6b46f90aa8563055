"""From a raw plasma dump to a tracked beam: cuts the bunch out, gives it equal weights, and tracks it in Ocelot.

    warpx.rz warpx_wakefield.in
    python plasma_to_tracker.py diags/dump

The plots go to tracked.png. Beside Beamweight, it needs ocelot-collab and matplotlib.
"""

import sys

import beamweight
import matplotlib.pyplot as plt
import ocelot

CUT = "Ekin > 5MeV"

# Two permanent magnets that catch a bunch of 7 MeV as it leaves the plasma.
LINE = [
    ocelot.Drift(l=0.025),
    ocelot.Quadrupole(l=0.01, k1=5300),
    ocelot.Drift(l=0.02),
    ocelot.Quadrupole(l=0.01, k1=-2500),
    ocelot.Drift(l=0.085),
]

# One species holds both the plasma and the bunch, with weights that differ by a factor of 10,000.
dump = beamweight.read(sys.argv[1], iteration="last")

# Ocelot's Twiss parameters count every particle alike, so the bunch needs equal weights.
beamweight.reweight(sys.argv[1], out="bunch.npz", iteration="last", where=CUT, recentre="z,t", count=2000)
start = ocelot.load_particle_array("bunch.npz")

lattice = ocelot.MagneticLattice(LINE, method={"global": ocelot.SecondTM})
navigator = ocelot.Navigator(lattice, unit_step=0.005)
navigator.add_physics_proc(ocelot.EmptyProc(), LINE[0], LINE[-1])  # So that it stops to measure at each step.
twiss, end = ocelot.track(lattice, start.copy(), navigator, print_progress=False)

before, after, tracked = beamweight.inspect(dump, where=CUT), beamweight.inspect(start), beamweight.read(end)
for name, beam in {"in the dump": before, "reweighted": after, "tracked": beamweight.inspect(end)}.items():
    print(
        f"{name:12} {beam['live_count']:5} particles  {beam['charge'] * 1e12:.2f} pC"
        f"  emittance x {beam['norm_emit_x'] * 1e6:.3f} mm mrad"
    )

figure, (source, line, exit_) = plt.subplots(1, 3, figsize=(12, 3.5), layout="constrained")
source.hist2d(dump["z [um]"], dump["Ekin [MeV]"], bins=80, weights=dump.w, norm="log")
source.axhline(5, color="red", label=CUT)
source.set(title="The dump", xlabel="z [µm]", ylabel="kinetic energy [MeV]")
source.legend(loc="upper left")
line.plot([step.s for step in twiss], [1e3 * step.xx**0.5 for step in twiss], label="x")
line.plot([step.s for step in twiss], [1e3 * step.yy**0.5 for step in twiss], label="y")
line.set(title="Along the line", xlabel="s [m]", ylabel="rms size [mm]")
line.legend()
dots = exit_.scatter(tracked["x [mm]"], tracked["xp [mrad]"], c=tracked["Ekin [MeV]"], s=4)
exit_.set(title="At the end", xlabel="x [mm]", ylabel="x' [mrad]")
figure.colorbar(dots, label="kinetic energy [MeV]")
figure.savefig("tracked.png", dpi=80)
