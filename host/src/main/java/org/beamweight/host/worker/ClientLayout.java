package org.beamweight.host.worker;

import java.util.List;
import java.util.Set;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.Coordinate;
import org.beamweight.api.Quantity;
import org.beamweight.api.Variable;
import org.beamweight.api.io.Layout;
import org.beamweight.api.io.Sampling;

/** The coordinates in which the client's tracker takes a beam, in SI units, with z and t from the reference particle. */
record ClientLayout(String name, Sampling sampling, List<Quantity> quantities) implements Layout {
    static ClientLayout decode(Fields json) {
        return new ClientLayout(
                json.text("name"),
                Sampling.valueOf(json.text("sampling")),
                json.list("coordinates", String.class).stream()
                        .map(symbol -> Variable.withSymbol(symbol)
                                .flatMap(Variable::quantity)
                                .orElseThrow())
                        .toList());
    }

    @Override
    public Set<Trait> traits() {
        return sampling == Sampling.ANY
                ? Set.of(Trait.NEEDS_SPECIES, Trait.NEEDS_CHARGE, Trait.HOLDS_UNEMITTED)
                : Set.of(Trait.NEEDS_SPECIES, Trait.NEEDS_CHARGE);
    }

    @Override
    public List<Coordinate> coordinates(BeamDescription beam) {
        return quantities.stream()
                .map(quantity -> Coordinate.of(quantity)
                        .withOffset(
                                switch (quantity) {
                                    case Z -> beam.reference().zMetres().orElse(0);
                                    case T -> beam.reference().timeSeconds().orElse(0);
                                    default -> 0;
                                }))
                .toList();
    }
}
