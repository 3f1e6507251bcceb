package io.idra.benchmark;

import io.idra.lab.virtual.Conditions;
import io.idra.lab.virtual.Network;
import io.idra.protocol.api.GetPathRequest;
import io.idra.protocol.api.GetPathResponse;
import io.idra.rwa.route.Name;
import io.idra.server.config.ConfigFile;
import io.idra.server.text.BadInput;
import io.idra.speaker.Commands;
import io.idra.speaker.config.DomainConfig;
import io.idra.speaker.world.Refused;
import io.idra.speaker.world.Reply;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/** A path query in process, from the request message to the reply message, over the 16 routes of {@link Fan}. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(value = 1, jvmArgs = "-XX:+UseSerialGC")
@Warmup(iterations = 8, time = 1)
@Measurement(iterations = 8, time = 1)
public class PathBenchmark implements Reply<GetPathResponse> {
    private static final GetPathRequest QUERY =
            GetPathRequest.newBuilder().setFrom("w").setTo("z:e").build();

    @Param({"96", "10"})
    public int channels;

    private Commands origin;
    private GetPathResponse answer;
    private int[] figures;

    public static void main(String[] args) throws RunnerException {
        new Runner(new OptionsBuilder().include(PathBenchmark.class.getName()).build()).run();
    }

    @Setup
    public void converge() throws BadInput {
        List<DomainConfig> domains = new ArrayList<>();
        for (String text : Fan.files(channels).values()) {
            domains.add(ConfigFile.read(text, Path.of(".")).domain());
        }
        Network network = new Network(domains, Conditions.IDEAL, 1);
        network.runFor(Duration.ofSeconds(15));
        origin = network.host(Name.of("a")).ask();
        origin.path(QUERY.toBuilder().setExplain(true).build(), this);
        if (answer.getCandidatesCount() != Fan.ROUTES) {
            throw new IllegalStateException(answer.getCandidatesCount() + " routes");
        }
        figures = new Random(1).ints(5L * Fan.ROUTES * channels).toArray();
    }

    @Benchmark
    public GetPathResponse query() {
        origin.path(QUERY, this);
        return answer;
    }

    /** One look at as many numbers as the routes' path state has. */
    @Benchmark
    public int floor() {
        int least = Integer.MAX_VALUE;
        for (int figure : figures) {
            least = Math.min(least, figure);
        }
        return least;
    }

    @Override
    public void done(GetPathResponse result) {
        answer = result;
    }

    @Override
    public void refused(Refused refusal) {
        throw new IllegalStateException(refusal);
    }
}
