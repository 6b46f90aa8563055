package org.beamweight.host.cli;

import org.beamweight.api.reweight.ReweightRequest;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that make up a {@link ReweightRequest}. */
final class MethodOptions {
    @Option(
            names = {"-n", "--count"},
            paramLabel = "COUNT",
            order = 1,
            description = "100000, 1e5, 100k, 2M, 10%%, or neq for the equivalent count. Default: the live count.")
    String count = "100%";

    @Option(
            names = "--weights",
            paramLabel = "H",
            order = 2,
            description =
                    "uniform (default), keep, sqrt, a published name, or an expression in w, wmean, wmax, r (the distance from the centroid in sigmas) and the names that --where takes.")
    String weights = "uniform";

    @Option(
            names = "--method",
            paramLabel = "METHOD",
            order = 3,
            description = "balanced (default): exact count and moments. paper: Pichoff and Marini's.")
    String method = "balanced";

    @Option(
            names = "--jitter",
            paramLabel = "KIND",
            order = 4,
            description = "How clones are moved apart: local, paper or none. Default: local, or paper for that method.")
    @Nullable
    String jitter;

    @Option(
            names = "--phi",
            paramLabel = "PHI",
            order = 5,
            description = "The paper's jitter parameter. Default: 0.01.")
    String phi = "0.01";

    @Option(
            names = "--no-exact-moments",
            order = 6,
            description = "Skip the final correction. With --jitter none, output rows are input rows.")
    boolean noExactMoments;

    @Option(
            names = "--seed",
            paramLabel = "SEED",
            order = 7,
            description = "One seed gives one result, whatever the threads. Default: 0.")
    long seed;

    @Option(names = "--keep-lost", order = 8, description = "Append lost particles unchanged.")
    boolean keepLost;

    ReweightRequest request(int threads) {
        ReweightRequest request = ReweightRequest.defaults()
                .with("count", count)
                .withWeights(weights)
                .with("method", method)
                .with("phi", phi)
                .withExactMoments(!noExactMoments)
                .withSeed(seed)
                .withKeepLost(keepLost)
                .withThreads(threads);
        return jitter == null ? request : request.with("jitter", jitter);
    }
}
