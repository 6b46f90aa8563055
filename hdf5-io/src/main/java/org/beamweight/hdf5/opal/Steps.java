package org.beamweight.hdf5.opal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.Coordinate;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.Quantity;
import org.beamweight.api.ReferenceParticle;
import org.beamweight.api.Species;
import org.beamweight.api.Units;
import org.beamweight.api.Unknown;
import org.beamweight.api.WeightUnit;
import org.beamweight.hdf5.plain.Columns;
import org.beamweight.hdf5.plain.PlainFile;
import org.beamweight.kit.Ids;
import org.beamweight.kit.Numbers;
import org.beamweight.kit.PlainOrigin;
import org.beamweight.kit.Snapshot;
import org.beamweight.openpmd.store.Attribute;
import org.beamweight.openpmd.store.Attributes;
import org.beamweight.openpmd.store.Node;

/**
 * The groups {@code Step#n} of an H5hut file, each of which is a beam. Positions count from the reference particle, or
 * from the monitor. That is at SPOS along the line; its place on the floor, RefPartR, is no part of the beam. In OPAL 1,
 * z counts from the start of the line.
 */
final class Steps {
    private static final int MAX_STEPS = 100_000;
    private static final String STEP = "Step#";
    private static final Pattern STEP_NAME = Pattern.compile(STEP + "\\d{1,18}");
    private static final Pattern VERSION = Pattern.compile("OPAL ([1-9]\\d*)\\.");

    /** A z that is within this share of SPOS includes it. */
    private static final double FAR_FROM_ORIGIN = 0.2;

    private static final List<String> COORDINATES = List.of("x", "px", "y", "py", "z", "pz");

    /** OPAL's constants differ from ours by far less, and any two known particles by far more. */
    private static final double SAME_MASS = 1e-4;

    private final Attributes attributes;
    private final List<String> names = new ArrayList<>(COORDINATES);
    private final Columns columns;

    /** The signed charge in C of the bunch, or failing that of its first particle. It is 0 if neither is known. */
    private final double coulombs;

    /** Whether z includes SPOS already. */
    private final boolean absoluteZ;

    private Steps(Node group, Attributes root) {
        attributes = group.attributes();
        requireParticlesOnALine(group, attributes.text("OPAL_flavour") + root.text("OPAL_flavour"));
        Stream.of("time", "q", "m", "id").filter(group.names()::contains).forEach(names::add);
        columns = new Columns(group, names);
        coulombs = attributes.number("CHARGE", attributes.number("TotalCharge", first("q")));
        absoluteZ = hasAbsoluteZ(root.text("OPAL_version"));
    }

    /** Early files name no flavour, so what only one tracker writes counts too. */
    private static void requireParticlesOnALine(Node group, String flavour) {
        if (flavour.contains("opal-cycl")
                || flavour.isEmpty() && group.attributes().has("REFTHETA")) {
            throw new BeamweightException("it is from OPAL-cycl, whose beams circle in the frame of the floor;"
                    + " only OPAL-T's files are read");
        }
        if (flavour.contains("opal-env") || group.names().containsAll(List.of("X0", "pX0"))) {
            throw new BeamweightException(
                    "it is from OPAL's envelope tracker, whose rows are the sizes of slices; it holds no particles");
        }
    }

    /** Version 1.9 led to 2.0, and wrote both kinds. There, and without a version, a particle's place decides. */
    private boolean hasAbsoluteZ(String version) {
        Matcher number = VERSION.matcher(version);
        if (number.lookingAt() && !version.startsWith("OPAL 1.9")) {
            return number.group(1).equals("1");
        }
        double z = first("z");
        return Math.abs(z - attributes.number("SPOS", 0)) < FAR_FROM_ORIGIN * Math.abs(z);
    }

    /** The first particle's value in a dataset, or 0. */
    private double first(String name) {
        double[] value = {0};
        if (names.contains(name) && columns.count() > 0) {
            columns.get(names.indexOf(name)).readDoubles(0, 1, value);
        }
        return value[0];
    }

    /** Other codes write H5hut too, in other units. */
    static boolean areOpals(Node root) {
        return root.attributes().has("OPAL_version")
                || root.child(STEP + 0)
                        .map(Node::attributes)
                        .filter(step -> step.has("RefPartP") && step.has("SPOS"))
                        .isPresent();
    }

    static void read(PlainFile file) {
        Node root = file.root();
        String lengthUnit = root.attributes().text("xUnit");
        if (!lengthUnit.isEmpty() && !lengthUnit.equals("m")) {
            throw new BeamweightException(
                    "its positions are in " + Numbers.quoted(lengthUnit) + ", where those of OPAL-T are in m");
        }
        List<String> steps = root.names().stream()
                .filter(STEP_NAME.asMatchPredicate())
                .sorted(Comparator.comparingLong(Steps::number))
                .toList();
        if (steps.isEmpty() || steps.size() > MAX_STEPS) {
            throw new BeamweightException(
                    steps.isEmpty() ? "it has no group Step#n" : "it passes the limit of " + MAX_STEPS + " steps");
        }
        for (String name : steps) {
            Node group = root.child(name).orElseThrow();
            Steps step = new Steps(group, root.attributes());
            group.names().stream()
                    .filter(member -> !step.names.contains(member))
                    .forEach(member -> file.leaveOut("the dataset " + Numbers.quoted(member)));
            file.add(step.describe().path(group.path()).iteration(number(name)), step::read);
        }
    }

    private static long number(String name) {
        return Long.parseLong(name.substring(STEP.length()));
    }

    private BeamDescription.Builder describe() {
        double metres = attributes.number("SPOS", 0);
        List<Coordinate> coordinates = new ArrayList<>(Snapshot.coordinates(absoluteZ ? 0 : metres));
        if (names.contains("time")) {
            coordinates.add(new Coordinate("time", Quantity.T, 1, 0));
        }
        double[] momentum = attributes.get("RefPartP").map(Attribute::numbers).orElse(new double[0]);
        double betaGamma = Math.sqrt(DoubleStream.of(momentum).map(u -> u * u).sum());
        Optional<Species> species = species();
        BeamDescription.Builder beam = BeamDescription.named(
                        species.map(Species::name).orElse("beam"))
                .count(columns.count())
                .coordinates(coordinates)
                .records(names.contains("id") ? Ids.RECORD : List.of())
                .reference(ReferenceParticle.of(betaGamma, attributes.number("TIME", Double.NaN), metres))
                .origin(new PlainOrigin(OpalFormat.NAME, false));
        species.ifPresentOrElse(
                beam::species,
                () -> beam.unknown(
                        Unknown.Fact.PARTICLE,
                        attributes.has("MASS") || names.contains("m")
                                ? "OPAL stores no charge state"
                                : "a monitor does not state it"));
        if (coulombs != 0 && columns.count() > 0) {
            beam.weightUnit(new WeightUnit(
                    WeightUnit.Kind.COULOMBS, names.contains("q") ? 1 : Math.abs(coulombs) / columns.count()));
        }
        return beam;
    }

    /** The mass and the sign of the charge tell a known particle. */
    private Optional<Species> species() {
        return restEnergiesMeV()
                .boxed()
                .flatMap(restMeV -> Species.KNOWN.stream()
                        .filter(known -> Math.abs(known.restEnergyMeV() / restMeV - 1) < SAME_MASS))
                .filter(known -> known.chargeCoulombs() * coulombs > 0)
                .findFirst();
    }

    /**
     * What the rest energy may be. A monitor labels m as MeV where OPAL computes in GeV, and does not say if it is that
     * of a macro-particle. These readings lie too far apart for two of them to fit a known particle.
     */
    private DoubleStream restEnergiesMeV() {
        if (attributes.has("MASS")) {
            return DoubleStream.of(1e3 * attributes.number("MASS", Double.NaN));
        }
        double mass = first("m");
        double perCharge = mass * Units.E / Math.abs(first("q"));
        return DoubleStream.of(mass, 1e3 * mass, perCharge, 1e3 * perCharge);
    }

    private void read(long firstRow, int rows, ParticleBlock block) {
        int charge = names.indexOf("q");
        if (charge >= 0 && coulombs != 0) {
            columns.get(charge).readDoubles(firstRow, rows, block.weights());
            // A particle of the other sign gets a negative weight, which is refused.
            for (int i = 0; i < rows; i++) {
                block.weights()[i] *= Math.signum(coulombs);
            }
        } else {
            Arrays.fill(block.weights(), 0, rows, 1);
        }
        if (block.content().hasCoordinates()) {
            columns.read(firstRow, rows, block.coordinates());
        }
        if (block.content().hasRecords() && names.contains("id")) {
            columns.get(names.indexOf("id")).readLongs(firstRow, rows, block.records()[0]);
        }
    }
}
