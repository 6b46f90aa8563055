package org.beamweight.handoff.epoch;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.io.ParticleFile;
import org.beamweight.api.io.ParticleFormat;
import org.beamweight.api.io.ReadOptions;
import org.beamweight.api.io.Sampling;
import org.beamweight.kit.BaseFormat;
import org.beamweight.kit.BinaryFile;
import org.beamweight.kit.PlainOrigin;
import org.osgi.service.component.annotations.Component;

/** EPOCH's dumps. Blocks are sorted into species by their names, since their ids are cut off sooner. */
@Component(service = ParticleFormat.class)
public final class EpochFormat extends BaseFormat {
    static final String NAME = "epoch";

    private static final Pattern MESH = Pattern.compile("Grid/(Particles|Probe)/(.+)");
    private static final Pattern VARIABLE = Pattern.compile("Particles/([^/]+)/(.+)");
    private static final Pattern PROBE_VARIABLE = Pattern.compile("(.+)/([^/]+)");

    /** The longest prefix of a block that a beam needs. What follows it may be cut off. */
    private static final int PREFIX_LENGTH = "Particles/Weight/".length();

    public EpochFormat() {
        super(NAME, List.of("sdf"), Sampling.ANY, Trait.READ_ONLY);
    }

    @Override
    public boolean recognises(byte[] head) {
        return new String(head, StandardCharsets.ISO_8859_1).startsWith(Sdf.MAGIC);
    }

    @Override
    public ParticleFile open(Path path, ReadOptions options) {
        return BinaryFile.open(path, file -> {
            Sdf dump = Sdf.read(file);
            List<EpochSpecies> found =
                    sort(dump).stream().filter(EpochSpecies::hasParticles).toList();
            found.forEach(species -> file.add(species.describe(dump), species));
            if (found.isEmpty()) {
                // A series goes on past a dump of fields alone.
                file.add(
                        BeamDescription.named("particles").origin(new PlainOrigin(NAME, false)),
                        (first, rows, block) -> {});
            }
            if (dump.otherBlocks() > 0) {
                file.leaveOut("the fields and other blocks");
            }
        });
    }

    private static Collection<EpochSpecies> sort(Sdf dump) {
        Map<String, EpochSpecies> byName = new LinkedHashMap<>();
        Map<String, EpochSpecies> probes = new LinkedHashMap<>();
        Function<String, EpochSpecies> species = name -> byName.computeIfAbsent(
                name.substring(0, Math.min(name.length(), dump.nameBytes() - PREFIX_LENGTH - 1)),
                cut -> new EpochSpecies(name, false));
        for (Sdf.Block block : dump.blocks()) {
            Matcher mesh = MESH.matcher(block.name());
            if (block.isMesh() && mesh.matches()) {
                (mesh.group(1).equals("Probe")
                                ? probes.computeIfAbsent(mesh.group(2), name -> new EpochSpecies(name, true))
                                : species.apply(mesh.group(2)))
                        .add("", block);
            }
        }
        for (Sdf.Block block : dump.blocks()) {
            Matcher variable = VARIABLE.matcher(block.name());
            Matcher probed = PROBE_VARIABLE.matcher(block.name());
            EpochSpecies probe = probed.matches() ? probes.get(probed.group(1)) : null;
            if (!block.isMesh() && probe != null) {
                probe.add(probed.group(2), block);
            } else if (!block.isMesh() && variable.matches()) {
                species.apply(variable.group(2)).add(variable.group(1), block);
            }
        }
        return Stream.concat(byName.values().stream(), probes.values().stream()).toList();
    }
}
