package org.beamweight.hdf5.opal;

import java.nio.file.Path;
import java.util.List;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.Coordinate;
import org.beamweight.api.io.ParticleFile;
import org.beamweight.api.io.ParticleFormat;
import org.beamweight.api.io.ReadOptions;
import org.beamweight.api.io.Recognition;
import org.beamweight.api.io.Sampling;
import org.beamweight.hdf5.h5.H5File;
import org.beamweight.hdf5.plain.PlainFile;
import org.beamweight.kit.BareRows;
import org.beamweight.kit.BaseFormat;
import org.beamweight.kit.Outgoing;
import org.beamweight.kit.Output;
import org.beamweight.kit.PlainOrigin;
import org.beamweight.kit.Separator;
import org.beamweight.kit.Snapshot;
import org.beamweight.kit.Spool;
import org.osgi.service.component.annotations.Component;

/**
 * Reads the {@link Steps} of OPAL-T's HDF5 files and each {@link LossList}, and reads and writes the text that {@code TYPE=FROMFILE} takes: a
 * count, and then rows of x, ux, y, uy, z, uz at one time.
 */
@Component(service = ParticleFormat.class)
public final class OpalFormat extends BaseFormat {
    static final String NAME = "opal";

    private static final List<Integer> WIDTH = List.of(Snapshot.COLUMNS);

    public OpalFormat() {
        super(NAME, List.of(), Sampling.SNAPSHOT, Trait.NEEDS_SPECIES, Trait.EQUAL_WEIGHTS, Trait.STREAMED);
    }

    /** OPAL measures z from its reference particle, which starts at the deck's ZSTART. */
    @Override
    public List<Coordinate> coordinates(BeamDescription beam) {
        return Snapshot.coordinates(beam.reference().zMetres().orElse(0));
    }

    @Override
    public Recognition recognise(Path path, byte[] head) {
        if (PlainFile.hasRoot(path, head, Steps::areOpals) || LossList.recognises(head)) {
            return Recognition.YES;
        }
        return BareRows.resemble(head, true, WIDTH) ? Recognition.POSSIBLY : Recognition.NO;
    }

    @Override
    public ParticleFile open(Path file, ReadOptions options) {
        byte[] head = head(file);
        if (H5File.recognises(head)) {
            return PlainFile.open(file, options, Steps::read);
        }
        if (LossList.recognises(head)) {
            return Spool.of(file, spool -> LossList.parse(file, options, spool));
        }
        return Spool.of(file, spool -> {
            BeamDescription.Builder beam = BeamDescription.named("beam")
                    .coordinates(Snapshot.coordinates(0))
                    .origin(new PlainOrigin(NAME, true));
            BareRows.read(file, options, WIDTH, rows -> rows.addAsBeam(spool, options, (values, row) -> {}, beam));
            options.notes()
                    .accept("OPAL's text is read as a deck with EMITTED=FALSE and INPUTMOUNITS=NONE would:"
                            + " column 5 is z in m, and the momenta are over mc");
        });
    }

    @Override
    protected void write(Path file, Outgoing beam) {
        beam.noteDropped(record -> false);
        Output.write(file, out -> {
            out.line(Long.toString(beam.rows()));
            beam.print(out, Separator.BLANKS, (block, i, number, cells) -> {
                for (double[] column : block.coordinates()) {
                    cells.number(column[i]);
                }
            });
        });
        OpalDeck.print(beam, file);
    }
}
