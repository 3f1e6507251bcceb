package io.idra.lab.sim;

import io.idra.lab.plan.DomainConfigs;
import io.idra.lab.plan.Plan;
import io.idra.rwa.route.Endpoint;
import io.idra.speaker.config.DomainConfig;
import io.idra.speaker.config.LinkStateConfig;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;

/** What chance decides for one run. The setting plays no part in it. */
record Draw(Plan plan, TrafficMatrix.Ends ends, long trafficSeed, long networkSeed, long incidentSeed) {
    static Draw of(Experiment experiment, Setting setting, int run) {
        SplittableRandom random = new SplittableRandom(new SplittableRandom(experiment.seed()).nextLong() + run);
        Testbed testbed = experiment.testbed();
        Plan plan = testbed.network().draw(testbed.options(setting), random.nextLong());
        return new Draw(
                plan, testbed.traffic().place(plan, random), random.nextLong(), random.nextLong(), random.nextLong());
    }

    List<Endpoint> sources() {
        return ends.sources();
    }

    List<Endpoint> destinations() {
        return ends.destinations();
    }

    Draw with(Plan other) {
        return new Draw(other, ends, trafficSeed, networkSeed, incidentSeed);
    }

    /** For timing an incident, whose end a routine flood would hide. */
    Draw withoutRefresh() {
        return with(new Plan(plan.options().withRefresh(LinkStateConfig.MAX_REFRESH), plan.domains()));
    }

    static <T> T pick(List<T> items, SplittableRandom random) {
        return items.get(random.nextInt(items.size()));
    }

    List<DomainConfig> domains(boolean impairments) {
        return DomainConfigs.of(plan, impairments, Set.copyOf(destinations())::contains);
    }
}
