package org.beamweight.host.stages;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.Coordinate;
import org.beamweight.api.InvalidOptionException;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.Progress;
import org.beamweight.api.Quantity;
import org.beamweight.api.io.Layout;
import org.beamweight.api.io.Sampling;
import org.beamweight.api.stage.BeamOptics;
import org.beamweight.api.stage.Intake;
import org.beamweight.api.stage.Stage;
import org.beamweight.api.stage.StageSettings;

/** The stages that act on each particle alone, made from their settings: a drift, a transfer matrix and an aperture. */
final class Optics {
    private Optics() {}

    static Stage drift(PipelineRun run, StageSettings settings) {
        return new OpticsStage(run, optics(run).drift(settings.number("length")), new TraceSpace());
    }

    static Stage matrix(PipelineRun run, StageSettings settings) {
        double[][] matrix = settings.matrix("matrix");
        double length = settings.has("length") ? settings.number("length") : 0;
        try {
            return new OpticsStage(run, optics(run).matrix(matrix, length), new TraceSpace());
        } catch (InvalidOptionException e) {
            throw settings.invalid("matrix", String.valueOf(e.getMessage()));
        }
    }

    static Stage aperture(PipelineRun run, StageSettings settings) {
        double halfX = settings.number("x");
        double halfY = settings.number("y");
        BeamOptics.Shape shape = switch (settings.has("shape") ? settings.text("shape") : "ellipse") {
            case "ellipse" -> BeamOptics.Shape.ELLIPSE;
            case "rectangle" -> BeamOptics.Shape.RECTANGLE;
            default -> throw settings.invalid("shape", "shape must be ellipse or rectangle");
        };
        try {
            return new OpticsStage(run, optics(run).aperture(shape, halfX, halfY), Layout.cartesian(Sampling.SCREEN));
        } catch (InvalidOptionException e) {
            throw settings.invalid(halfX <= 0 ? "x" : "y", String.valueOf(e.getMessage()));
        }
    }

    private static BeamOptics optics(PipelineRun run) {
        return run.services.one(BeamOptics.class);
    }

    private record OpticsStage(PipelineRun run, BeamOptics.Element element, Layout layout) implements Stage {
        @Override
        public Optional<Intake> intake(BeamDescription beam) {
            return Optional.of(new Intake(layout));
        }

        @Override
        public ParticleSource run(ParticleSource beam, Consumer<String> notes, Progress progress) {
            return element.track(beam, notes, run.execution(progress));
        }
    }

    /** Positions and slopes at a plane. A matrix is linear in these, so moments that are exact before it stay so. */
    private record TraceSpace() implements Layout {
        @Override
        public String name() {
            return "positions and slopes";
        }

        @Override
        public Sampling sampling() {
            return Sampling.SCREEN;
        }

        @Override
        public List<Coordinate> coordinates(BeamDescription beam) {
            return List.of(
                    Coordinate.of(Quantity.X),
                    Coordinate.of(Quantity.XP),
                    Coordinate.of(Quantity.Y),
                    Coordinate.of(Quantity.YP),
                    Coordinate.of(Quantity.T)
                            .withOffset(beam.reference().timeSeconds().orElse(0)),
                    Coordinate.of(Quantity.MOMENTUM));
        }
    }
}
