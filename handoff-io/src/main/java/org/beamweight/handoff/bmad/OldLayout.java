package org.beamweight.handoff.bmad;

import java.io.IOException;
import java.util.Locale;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.ParticleBlock;
import org.beamweight.api.io.ReadOptions;
import org.beamweight.kit.Spool;
import org.beamweight.kit.TextLines;
import org.beamweight.kit.TextRows;

/**
 * Parses the layout ASCII::3: the element's index, the counts of bunches and of particles, and then each bunch between
 * BEGIN_BUNCH and END_BUNCH. A row has six coordinates, and may go on with charge, state, spin, element and location.
 */
final class OldLayout {
    private static final String BEGIN = "BEGIN_BUNCH";
    private static final String END = "END_BUNCH";
    private static final int CHARGE = 6;
    private static final int STATE = 7;
    private static final int SPIN = 8;
    private static final int AFTER_SPIN = 11;
    private static final int MAX_COLUMNS = 13;

    private final TextRows rows;
    private final Spool spool;
    private final ReadOptions options;

    OldLayout(TextRows rows, Spool spool, ReadOptions options) {
        this.rows = rows;
        this.spool = spool;
        this.options = options;
    }

    static boolean beginsBunch(String line) {
        return line.strip().toUpperCase(Locale.ROOT).startsWith(BEGIN);
    }

    void parse() throws IOException {
        do {
            advance();
        } while (!rows.isNumber(0));
        double bunches = nextNumber();
        double particles = nextNumber();
        int number = 0;
        while (rows.next()) {
            if (!beginsBunch(rows.line())) {
                throw rows.error("expected " + BEGIN);
            }
            parseBunch(BmadTextFormat.nextBunch(number++), particles);
        }
        if (number != bunches) {
            throw new BeamweightException("it counts " + (long) bunches + " bunches, but has " + number);
        }
    }

    private void parseBunch(int number, double particles) throws IOException {
        String species = nextSpecies();
        double totalCoulombs = nextNumber();
        // The centre in z only repeats what the rows say.
        nextNumber();
        Bunch.Row row = new Bunch.Row();
        row.seconds = nextNumber();
        row.timeIsShared = true;
        advance();
        int columns = rows.size();
        Bunch bunch = new Bunch(spool, options, species, columns >= AFTER_SPIN);
        for (; !rows.text(0).equalsIgnoreCase(END); advance()) {
            if (columns < CHARGE || columns > MAX_COLUMNS || columns > SPIN && columns < AFTER_SPIN) {
                throw rows.error("expected 6 to 8 or 11 to 13 columns, found " + columns);
            }
            rows.requireSize(columns);
            for (int c = 0; c < CHARGE; c++) {
                row.vec[c] = rows.number(c);
            }
            row.coulombs = columns > CHARGE ? rows.number(CHARGE) : 0;
            row.status = columns > STATE ? status(rows.whole(STATE)) : ParticleBlock.ALIVE;
            for (int axis = 0; axis < row.spin.length && columns >= AFTER_SPIN; axis++) {
                row.spin[axis] = rows.number(SPIN + axis);
            }
            bunch.add(row);
        }
        bunch.end(number, totalCoulombs, particles);
    }

    private static byte status(long state) {
        return state == 1 ? ParticleBlock.ALIVE : state == 0 ? ParticleBlock.NOT_EMITTED : ParticleBlock.LOST;
    }

    /** An isotope starts with a #, which elsewhere starts a comment. */
    private String nextSpecies() throws IOException {
        while (rows.nextLine()) {
            String word = TextLines.words(rows.line().replaceFirst("!.*", "").replace('"', ' '))[0];
            if (!rows.isEmpty() || word.matches("#\\d.*")) {
                if (rows.size() > 0 && rows.isNumber(0)) {
                    throw rows.error("expected the name of the species");
                }
                return word;
            }
        }
        throw truncated();
    }

    private double nextNumber() throws IOException {
        advance();
        return rows.number(0);
    }

    private void advance() throws IOException {
        if (!rows.next()) {
            throw truncated();
        }
    }

    private static BeamweightException truncated() {
        return new BeamweightException("it ends before " + END + "; it may be truncated");
    }
}
