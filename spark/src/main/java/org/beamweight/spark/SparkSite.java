package org.beamweight.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.spark.api.java.JavaSparkContext;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.Progress;
import org.beamweight.api.reweight.ReweightRequest;
import org.beamweight.api.reweight.ReweightResult;
import org.beamweight.api.reweight.Reweighter;
import org.beamweight.bundle.ReweightingService;
import org.beamweight.bundle.inspect.AssessedResult;
import org.beamweight.bundle.job.Site;
import org.beamweight.bundle.method.Reweighting;
import org.beamweight.bundle.scan.Pass;
import org.beamweight.bundle.scan.Scanner;
import org.beamweight.bundle.scan.Scanners;
import org.beamweight.bundle.scan.Workers;

/** Runs every pass over one beam on the cluster. What comes after the passes runs on the driver. */
final class SparkSite implements Site, Scanners, Reweighter {
    private final JavaSparkContext spark;
    private final int partitions;
    private final Openers openers;
    private final ReweightingService method = new ReweightingService();
    private final List<byte[]> passes = new ArrayList<>();
    private final Map<ParticleSource, SparkScanner> scanners = new IdentityHashMap<>();
    private int views;

    /** Tells an executor how to get a view; see {@link SharedBeam}. */
    interface Openers {
        SparkScanner.Opener of(int view, List<byte[]> passes);
    }

    SparkSite(JavaSparkContext spark, int partitions, Openers openers) {
        this.spark = spark;
        this.partitions = partitions;
        this.openers = openers;
    }

    @Override
    public Scanners scanners() {
        return this;
    }

    @Override
    public Reweighter reweighter() {
        return this;
    }

    /** A scanner that keeps its results, since later views follow from them. */
    @Override
    public Scanner of(ParticleSource view) {
        SparkScanner scanner = scanner(view);
        return new Scanner() {
            @Override
            public BeamDescription beam() {
                return scanner.beam();
            }

            @Override
            public <A extends Serializable> void run(String step, Pass<A> pass, Consumer<A> receiver) {
                ArrayList<A> results = new ArrayList<>(scanner.run(step, pass));
                passes.add(Packed.of(results));
                results.forEach(receiver);
            }
        };
    }

    @Override
    public ReweightResult reweight(ParticleSource source, ReweightRequest request, Progress progress) {
        Workers workers = new Workers(request.threads(), progress);
        return AssessedResult.of(
                scanner(source),
                request.threads(),
                workers,
                scanner -> new Reweighting(scanner, request, workers).run(method.resolve(request.weights())));
    }

    @Override
    public void check(ReweightRequest request) {
        method.check(request);
    }

    @Override
    public void check(ReweightRequest request, BeamDescription beam) {
        method.check(request, beam);
    }

    private SparkScanner scanner(ParticleSource view) {
        int number = views++;
        return scanners.computeIfAbsent(
                view, unused -> new SparkScanner(spark, view.description(), openers.of(number, passes), partitions));
    }
}
