package org.beamweight.bundle.job;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DiskBudgetTest {
    @Test
    void refusesOnlyWhatCannotFit(@TempDir Path folder) {
        Path file = folder.resolve("out.h5");
        long tooMany = folder.toFile().getTotalSpace();

        assertThatCode(() -> DiskBudget.check(file, 1000, 6)).doesNotThrowAnyException();
        assertThatThrownBy(() -> DiskBudget.check(file, tooMany, 6)).hasMessageContaining("MB free; ask for fewer");
    }
}
