package org.beamweight.hdf5.quickpic;

import java.nio.file.Path;
import java.util.List;
import org.beamweight.api.io.ParticleFile;
import org.beamweight.api.io.ParticleFormat;
import org.beamweight.api.io.ReadOptions;
import org.beamweight.api.io.Recognition;
import org.beamweight.api.io.Sampling;
import org.beamweight.hdf5.plain.PlainFile;
import org.beamweight.kit.BaseFormat;
import org.osgi.service.component.annotations.Component;

/** QuickPIC's raw dumps. */
@Component(service = ParticleFormat.class)
public final class QuickPicFormat extends BaseFormat {
    public QuickPicFormat() {
        super("quickpic", List.of(), Sampling.SNAPSHOT, Trait.READ_ONLY);
    }

    @Override
    public Recognition recognise(Path path, byte[] head) {
        return PlainFile.hasRoot(path, head, root -> QuasiStaticFile.isDump(root, false))
                ? Recognition.YES
                : Recognition.NO;
    }

    @Override
    public ParticleFile open(Path path, ReadOptions options) {
        return PlainFile.open(path, options, file -> QuasiStaticFile.addTo(file, name(), options));
    }
}
