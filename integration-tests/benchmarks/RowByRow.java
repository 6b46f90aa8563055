import org.beamweight.api.reweight.WeightFunction;
import org.beamweight.bundle.weights.Expression;

/** Prints the seconds that an expression's {@code h} takes for one row: the best of five runs of the given rows. */
public final class RowByRow {
    public static void main(String[] args) {
        int rows = Integer.parseInt(args[0]);
        WeightFunction function = Expression.parse("1/(1+(r/3)^6)");
        long bestNanos = Long.MAX_VALUE;
        double sum = 0;
        for (int run = 0; run < 5; run++) {
            long start = System.nanoTime();
            for (int row = 0; row < rows; row++) {
                sum += function.h(1, 1, 2, 6.0 * row / rows);
            }
            bestNanos = Math.min(bestNanos, System.nanoTime() - start);
        }
        // The sum keeps the compiler from dropping the calls.
        System.out.println(sum > 0 ? 1e-9 * bestNanos / rows : Double.NaN);
    }
}
