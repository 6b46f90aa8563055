package org.beamweight.bundle.tails;

import java.io.Serializable;
import java.util.function.Consumer;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.Kinematics;
import org.beamweight.bundle.scan.Pass;
import org.beamweight.bundle.scan.Scanner;
import org.beamweight.bundle.scan.SharedPass;
import org.jspecify.annotations.Nullable;

/** A scanner that counts a beam's tails during the first pass that reads its coordinates, so they cost no pass. */
public final class TailWatch implements Scanner {
    private final Scanner scanner;
    private final @Nullable TailWatch leader;
    private @Nullable TailPass pass;
    private TailHistogram @Nullable [] histograms;

    private TailWatch(Scanner scanner, @Nullable TailWatch leader) {
        this.scanner = scanner;
        this.leader = leader;
    }

    /** Just before that pass it reads a small sample of the beam, for the frame in which the tails are measured. */
    public static TailWatch of(Scanner scanner) {
        return new TailWatch(scanner, null);
    }

    /** Watches another beam in this one's frame. */
    public TailWatch following(Scanner other) {
        return new TailWatch(other, this);
    }

    @Override
    public BeamDescription beam() {
        return scanner.beam();
    }

    @Override
    public <A extends Serializable> void run(String step, Pass<A> main, Consumer<A> receiver) {
        if (histograms != null || !main.content().hasCoordinates()) {
            scanner.run(step, main, receiver);
            return;
        }
        TailHistogram[] total = pass().start(0);
        scanner.run(step, new SharedPass<>(pass(), main), part -> {
            TailPass.merge(total, part.rider());
            receiver.accept(part.main());
        });
        histograms = total;
    }

    /** What was counted. If no pass has read the coordinates, one does now. */
    public TailCounts counts(double totalWeight) {
        return new TailCounts(pass(), histograms == null ? pass().over(scanner) : histograms, totalWeight);
    }

    private TailPass pass() {
        if (pass == null) {
            TailAmplitude[] frame = leader == null
                    ? TailFrame.of(scanner).toArray(TailAmplitude[]::new)
                    : leader.pass().amplitudes();
            pass = new TailPass(new Kinematics(scanner.beam()), frame, 0);
        }
        return pass;
    }
}
