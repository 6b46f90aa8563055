package org.beamweight.host.stages;

import org.beamweight.api.InvalidOptionException;
import org.beamweight.api.stage.BeamOptics;
import org.beamweight.api.stage.Stage;
import org.beamweight.api.stage.StageSettings;

/** The stages that act on each particle alone, made from their settings: a drift, a transfer matrix and an aperture. */
final class Optics {
    private Optics() {}

    static Stage drift(PipelineRun run, StageSettings settings) {
        return stage(run, optics(run).drift(settings.number("length")));
    }

    static Stage matrix(PipelineRun run, StageSettings settings) {
        double[][] matrix = settings.matrix("matrix");
        double length = settings.has("length") ? settings.number("length") : 0;
        try {
            return stage(run, optics(run).matrix(matrix, length));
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
            return stage(run, optics(run).aperture(shape, halfX, halfY));
        } catch (InvalidOptionException e) {
            throw settings.invalid(halfX <= 0 ? "x" : "y", String.valueOf(e.getMessage()));
        }
    }

    private static BeamOptics optics(PipelineRun run) {
        return run.services.one(BeamOptics.class);
    }

    private static Stage stage(PipelineRun run, BeamOptics.Element element) {
        return (beam, notes, progress) -> element.track(beam, notes, run.execution(progress));
    }
}
