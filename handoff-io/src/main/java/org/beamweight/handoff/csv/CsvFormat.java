package org.beamweight.handoff.csv;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.BeamweightException;
import org.beamweight.api.Coordinate;
import org.beamweight.api.ParticleSource;
import org.beamweight.api.io.ParticleFormat;
import org.beamweight.api.io.ReadOptions;
import org.beamweight.api.io.Recognition;
import org.beamweight.api.io.Sampling;
import org.beamweight.api.io.WriteOptions;
import org.beamweight.kit.Outgoing;
import org.beamweight.kit.Output;
import org.beamweight.kit.Separator;
import org.beamweight.kit.Spool;
import org.beamweight.kit.SpooledFormat;
import org.beamweight.kit.TextLines;
import org.osgi.service.component.annotations.Component;

/** A plain table under a header of names with units. What it writes has no comments, so any CSV reader takes it. */
@Component(service = ParticleFormat.class)
public final class CsvFormat extends SpooledFormat {
    static final String NAME = "csv";
    static final String NAME_THE_COLUMNS =
            "name the columns with their units, as in --columns 'x [mm],xp [mrad],y [mm],yp [mrad],t [ps],Ekin [MeV]'";

    static final List<String> WRITTEN =
            List.of("x [m]", "y [m]", "z [m]", "t [s]", "px [eV/c]", "py [eV/c]", "pz [eV/c]");

    private static final String NPY_SIGNATURE = "\u0093NUMPY";

    public CsvFormat() {
        super(
                NAME,
                List.of("csv", "tsv"),
                Sampling.ANY,
                Trait.HOLDS_LOST,
                Trait.HOLDS_UNEMITTED,
                Trait.STREAMED,
                Trait.TABLE);
    }

    @Override
    public List<Coordinate> coordinates(BeamDescription beam) {
        return WRITTEN.stream()
                .map(text -> Heading.of(text).coordinate().orElseThrow())
                .toList();
    }

    @Override
    public boolean recognises(byte[] head) {
        return recognise(head).equals(Recognition.YES);
    }

    @Override
    public Recognition recognise(Path path, byte[] head) {
        return recognise(head);
    }

    @Override
    protected void parse(Path file, ReadOptions options, Spool spool) throws IOException {
        try (TextLines lines = TextLines.open(file, options)) {
            CsvReader.parse(file, lines, options, spool);
        }
    }

    @Override
    public void write(Path file, List<ParticleSource> beams, WriteOptions options) {
        Outgoing outgoing = Outgoing.single(beams, this, options);
        String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
        boolean plainText = name.endsWith(".txt") && !options.formatNamed() && !isNative(outgoing.beam());
        CsvWriter writer = new CsvWriter(outgoing);
        Output.write(
                file, out -> writer.write(out, plainText || name.endsWith(".tsv") ? Separator.TAB : Separator.COMMA));
    }

    private static boolean hasOnlyComments(byte[] head) {
        List<String> lines = TextLines.peek(head, TableHead.MAX_LINES);
        return lines.stream().allMatch(TextLines::isEmpty) && !lines.stream().allMatch(String::isBlank);
    }

    private static Recognition recognise(byte[] head) {
        // SDDS files and OPAL's lists of lost particles name coordinates too.
        if (TextLines.peek(head, 1).stream()
                .anyMatch(line -> line.startsWith("SDDS") || line.contains("px ( ),  py ( )"))) {
            return Recognition.NO;
        }
        if (new String(head, StandardCharsets.ISO_8859_1).startsWith(NPY_SIGNATURE)) {
            return Recognition.nearly("is a NumPy array, whose columns have no names; load it in Python and pass it to"
                    + " beamweight.reweight, or save it as a table");
        }
        try (TextLines lines = new TextLines(new ByteArrayInputStream(head))) {
            TableHead table = TableHead.find(lines);
            if (table.isCertain()) {
                return Recognition.YES;
            }
            if (table.firstRowSize() == 0) {
                return hasOnlyComments(head)
                        ? Recognition.nearly("has only comments as far as a header is looked for, which is "
                                + TableHead.MAX_LINES + " lines or 64 kB; if a table follows, " + NAME_THE_COLUMNS)
                        : Recognition.NO;
            }
            return Recognition.nearly((table.headerLine() > 0
                            ? "is a table whose header, in line " + table.headerLine() + ", has no units; "
                            : "is a table of " + table.firstRowSize()
                                    + " columns, with no header that names coordinates; ")
                    + NAME_THE_COLUMNS);
        } catch (IOException | BeamweightException e) {
            return Recognition.NO;
        }
    }
}
