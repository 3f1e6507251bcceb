package io.idra.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import io.idra.lab.plan.DomainFiles;
import io.idra.lab.plan.Placement;
import io.idra.lab.plan.Plan;
import io.idra.lab.plan.PlanOptions;
import io.idra.lab.topology.Topologies;
import io.idra.lab.topology.Topology;
import io.idra.server.config.ConfigFile;
import io.idra.server.text.BadInput;
import java.io.IOException;
import java.nio.file.Path;

/** A topology file in any format is refused clearly, or gives a lab whose files load. */
class TopologyFuzz {
    @FuzzTest(maxDuration = "10m")
    void fuzz(byte[] input) throws IOException, BadInput {
        Topology topology;
        try {
            topology = Topologies.read(Sandbox.write("topology", input));
        } catch (BadInput refusal) {
            Sandbox.assertClear(refusal);
            return;
        }
        assertThat(topology.sites().stream().map(Topology.Site::name))
                .isNotEmpty()
                .doesNotHaveDuplicates();
        Plan plan = Plan.ofLab(topology, PlanOptions.DEFAULT);
        DomainFiles files = new DomainFiles(plan, Placement.loopback(plan, Placement.DEFAULT_BASE_PORT));
        // One will do, since loading takes far longer than what is being fuzzed.
        ConfigFile.read(files.text(plan.domains().get(0)), Path.of("."));
    }
}
