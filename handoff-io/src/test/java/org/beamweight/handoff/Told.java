package org.beamweight.handoff;

import java.util.ArrayList;
import java.util.List;
import org.beamweight.api.io.ReadOptions;
import org.beamweight.api.io.WriteOptions;

/** Collects what a format tells the user. */
final class Told {
    final List<String> notes = new ArrayList<>();
    final List<String> deck = new ArrayList<>();

    ReadOptions reading() {
        return ReadOptions.defaults().withNotes(notes::add);
    }

    WriteOptions writing() {
        return WriteOptions.defaults().withNotes(notes::add).withDeck(deck::add);
    }

    String text() {
        return String.join("\n", notes);
    }
}
