package org.beamweight.openpmd.codes;

import org.beamweight.api.BeamDescription;
import org.beamweight.api.Dimension;
import org.beamweight.api.Species;
import org.beamweight.openpmd.species.StoredSpecies;
import org.beamweight.openpmd.species.Template;
import org.beamweight.openpmd.store.Attribute;

/**
 * FBPIC. Its files claim version 1.0.0, whose root needs more attributes than later ones. It loads a bunch with the
 * particle that its script names, and puts the centroid where the script says.
 */
final class Fbpic extends Standard {
    @Override
    boolean wrote(StoredSpecies stored) {
        return stored.root().text("software").startsWith("fbpic");
    }

    /** FBPIC gives the mass the dimension of a length. */
    @Override
    public Template completed(Template template, BeamDescription beam, Places places) {
        Template mended = template.field("mass")
                .map(mass -> template.with(
                        mass.with(mass.attributes().with("unitDimension", Attribute.array(Dimension.MASS.powers())))))
                .orElse(template);
        return super.completed(mended, beam, places);
    }

    @Override
    void adviseLoading(Advice advice, Advice.Written species) {
        BeamDescription beam = species.beam();
        if (hasMomentumOverMass(species.template())) {
            misreads(advice, species, "FBPIC takes momentum in kg m/s, whatever its unitDimension");
        }
        if (beam.species().isPresent()
                && beam.unknowns().isEmpty()
                && !HiPace.isNormalised(species.template().attributes())) {
            Species particle = beam.species().get();
            advice.deck(
                    "# FBPIC, with the file alone in the folder beam",
                    "add_particle_bunch_openPMD(sim, " + Advice.number(particle.chargeCoulombs()) + ", "
                            + Advice.number(particle.massKg())
                            + ", \"beam\", z_off="
                            + Advice.number(species.meanZ()) + ", species=" + Advice.quoted(species.name())
                            + ", iteration="
                            + beam.iteration().orElse(0) + ")");
        }
    }
}
