import java.util.Random;
import java.util.ServiceLoader;
import org.beamweight.api.ArraySource;
import org.beamweight.api.BeamDescription;
import org.beamweight.api.Quantity;
import org.beamweight.api.reweight.ReweightRequest;
import org.beamweight.api.reweight.ReweightResult;
import org.beamweight.api.reweight.Reweighter;

/** A host that reweights its own arrays, with no files and no OSGi. */
public final class ArrayHost {
    public static void main(String[] args) {
        Random random = new Random(1);
        double[] x = random.doubles(100_000, -1e-3, 1e-3).toArray(); // m
        double[] xp = random.doubles(100_000, -1e-4, 1e-4).toArray(); // rad
        double[] weights = random.doubles(100_000).toArray();
        BeamDescription beam = BeamDescription.named("beam")
                .coordinates(Quantity.X, Quantity.XP)
                .build();
        ArraySource source = new ArraySource(beam, new double[][] {x, xp}, weights);

        Reweighter reweighter = ServiceLoader.load(Reweighter.class).findFirst().orElseThrow();
        ReweightResult result =
                reweighter.reweight(source, ReweightRequest.defaults().withCount(2000));

        double[] newX = result.particles().coordinate(0);
        System.out.println(newX.length + " particles, moment error " + result.momentError());
    }
}
