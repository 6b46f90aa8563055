package org.beamweight.bundle;

import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.Execution;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.Progress;
import org.beamweight.api.reweight.MethodOption;
import org.beamweight.api.reweight.ReweightRequest;
import org.beamweight.api.reweight.ReweightResult;
import org.beamweight.api.reweight.Reweighter;
import org.beamweight.api.reweight.WeightFunction;
import org.beamweight.bundle.inspect.AssessedResult;
import org.beamweight.bundle.method.Reweighting;
import org.beamweight.bundle.method.quiet.QuietLoading;
import org.beamweight.bundle.scan.ThreadScanner;
import org.beamweight.bundle.scan.Workers;
import org.beamweight.bundle.weights.Expression;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;

/** The {@link Reweighter}, as a Declarative Services component and a {@link ServiceLoader} provider. */
@Component
public final class ReweightingService implements Reweighter {
    private final List<WeightFunction> published = new CopyOnWriteArrayList<>();
    private final Lifetime lifetime = new Lifetime();

    @Override
    public ReweightResult reweight(ParticleSource source, ReweightRequest request, Progress progress) {
        WeightFunction h = resolve(request.weights());
        Workers workers = new Workers(lifetime.limit(new Execution(request.threads(), progress)));
        return lifetime.guard(
                Optional::empty,
                () -> AssessedResult.of(
                        new ThreadScanner(source, workers),
                        request.threads(),
                        workers,
                        scanner -> new Reweighting(scanner, request, workers).run(h)));
    }

    @Override
    public void check(ReweightRequest request) {
        checkFor(request, null);
    }

    @Override
    public void check(ReweightRequest request, BeamDescription beam) {
        checkFor(request, beam);
    }

    private void checkFor(ReweightRequest request, @Nullable BeamDescription beam) {
        QuietLoading.check(request);
        try {
            if (resolve(request.weights()) instanceof Expression expression) {
                expression.formula().check(beam);
            }
        } catch (BeamweightException e) {
            throw e.about(MethodOption.WEIGHTS);
        }
    }

    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    void addWeightFunction(WeightFunction function) {
        published.add(function);
    }

    void removeWeightFunction(WeightFunction function) {
        published.remove(function);
    }

    @Deactivate
    void stop() {
        lifetime.end();
    }

    /** The built-in or published function of this name, or else the expression. */
    public WeightFunction resolve(String weights) {
        return Expression.builtIn(weights).or(() -> named(weights)).orElseGet(() -> Expression.parse(weights));
    }

    private Optional<WeightFunction> named(String name) {
        Stream<WeightFunction> onClassPath =
                ServiceLoader.load(WeightFunction.class, getClass().getClassLoader()).stream()
                        .map(ServiceLoader.Provider::get);
        return Stream.concat(published.stream(), onClassPath)
                .filter(function -> function.name().equals(name))
                .findFirst();
    }
}
