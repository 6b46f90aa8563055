package org.beamweight.host.pipeline;

import java.util.List;
import org.beamweight.api.job.AppliedEdit;
import org.beamweight.api.job.CutTally;
import org.beamweight.api.stage.Stage;

/** A stage that runs on the job service, and so has more to tell once it has run. */
public interface JobStage extends Stage {
    default List<CutTally> cuts() {
        return List.of();
    }

    default List<AppliedEdit> edits() {
        return List.of();
    }

    default List<String> deck() {
        return List.of();
    }
}
