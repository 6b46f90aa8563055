import java.nio.file.Path;
import java.util.ServiceLoader;
import org.beamweight.api.job.JobOptions;
import org.beamweight.api.job.JobService;
import org.beamweight.api.job.JobSummary;
import org.beamweight.api.reweight.ReweightRequest;

/** Cuts, thins and converts the file IN to OUT, and prints what the next code's deck needs. */
public final class JobHost {
    public static void main(String[] args) {
        JobService jobs = ServiceLoader.load(JobService.class).findFirst().orElseThrow();
        JobOptions options = JobOptions.defaults().with("where", "Ekin > 50MeV").with("recentre", "z,t");
        ReweightRequest request = ReweightRequest.defaults().withCount(2000);

        JobSummary summary = jobs.reweight(Path.of(args[0]), Path.of(args[1]), options, request, System.err::println);

        summary.deck().forEach(System.out::println);
    }
}
