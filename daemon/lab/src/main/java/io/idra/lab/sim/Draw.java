package io.idra.lab.sim;

import io.idra.lab.plan.DomainConfigs;
import io.idra.lab.plan.Plan;
import io.idra.lab.plan.PlannedDomain;
import io.idra.rwa.route.Endpoint;
import io.idra.speaker.config.DomainConfig;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;

/** What chance decides for one run. The setting plays no part in it. */
record Draw(
        Plan plan,
        List<Endpoint> sources,
        List<Endpoint> destinations,
        long trafficSeed,
        long networkSeed,
        long incidentSeed) {
    static Draw of(Experiment experiment, Setting setting, int run) {
        SplittableRandom random = new SplittableRandom(new SplittableRandom(experiment.seed()).nextLong() + run);
        Testbed testbed = experiment.testbed();
        Plan plan = Plan.draw(testbed.topology(), testbed.options(setting), random.nextLong());
        List<Endpoint> ends = new ArrayList<>();
        for (PlannedDomain domain : plan.domains()) {
            ends.add(new Endpoint(domain.name(), pick(domain.nodes(), random)));
        }
        Collections.shuffle(ends, new Random(random.nextLong()));
        return new Draw(
                plan,
                List.copyOf(ends.subList(testbed.destinations(), ends.size())),
                List.copyOf(ends.subList(0, testbed.destinations())),
                random.nextLong(),
                random.nextLong(),
                random.nextLong());
    }

    static <T> T pick(List<T> items, SplittableRandom random) {
        return items.get(random.nextInt(items.size()));
    }

    List<DomainConfig> domains(boolean impairments) {
        return DomainConfigs.of(plan, impairments, Set.copyOf(destinations)::contains);
    }
}
