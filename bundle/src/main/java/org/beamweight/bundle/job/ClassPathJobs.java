package org.beamweight.bundle.job;

import java.util.List;
import java.util.ServiceLoader;
import org.beamweight.api.io.ParticleFormat;
import org.beamweight.api.reweight.Reweighter;

/** The job service without OSGi, as a {@link ServiceLoader} provider. It uses the formats on the class path. */
public class ClassPathJobs extends Jobs {
    private final List<ParticleFormat> formats = load(ParticleFormat.class);
    private final Reweighter reweighter = load(Reweighter.class).get(0);

    @Override
    public List<ParticleFormat> formats() {
        return formats;
    }

    @Override
    protected Reweighter reweighter() {
        return reweighter;
    }

    private static <T> List<T> load(Class<T> type) {
        return ServiceLoader.load(type, ClassPathJobs.class.getClassLoader()).stream()
                .map(ServiceLoader.Provider::get)
                .toList();
    }
}
