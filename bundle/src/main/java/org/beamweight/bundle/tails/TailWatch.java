package org.beamweight.bundle.tails;

import java.io.Serializable;
import java.util.function.Consumer;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.Kinematics;
import org.beamweight.bundle.scan.Pass;
import org.beamweight.bundle.scan.Scanner;
import org.beamweight.bundle.scan.SharedPass;

/** A scanner that counts a beam's tails during the first pass that reads its coordinates, so they cost no pass. */
public final class TailWatch implements Scanner {
    private final Scanner scanner;
    private final TailPass pass;
    private final TailHistogram[] histograms;
    private boolean counted;

    private TailWatch(Scanner scanner, TailAmplitude[] amplitudes) {
        this.scanner = scanner;
        pass = new TailPass(new Kinematics(scanner.beam()), amplitudes, 0);
        histograms = pass.start(0);
        counted = amplitudes.length == 0;
    }

    /** Reads a small sample of the beam, for the frame in which its tails are measured. */
    public static TailWatch of(Scanner scanner) {
        return new TailWatch(scanner, TailFrame.of(scanner).toArray(TailAmplitude[]::new));
    }

    /** Watches another beam in the same frame. */
    public TailWatch following(Scanner other) {
        return new TailWatch(other, pass.amplitudes());
    }

    @Override
    public BeamDescription beam() {
        return scanner.beam();
    }

    @Override
    public <A extends Serializable> void run(String step, Pass<A> main, Consumer<A> receiver) {
        if (counted || !main.content().hasCoordinates()) {
            scanner.run(step, main, receiver);
            return;
        }
        counted = true;
        scanner.run(step, new SharedPass<>(pass, main), part -> {
            TailPass.merge(histograms, part.rider());
            receiver.accept(part.main());
        });
    }

    /** What was counted. If no pass has read the coordinates, one does now. */
    public TailCounts counts(double totalWeight) {
        if (!counted) {
            counted = true;
            scanner.run("counting the tails", pass, part -> TailPass.merge(histograms, part));
        }
        return new TailCounts(pass, histograms, totalWeight);
    }
}
