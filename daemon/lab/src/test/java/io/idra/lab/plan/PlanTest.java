package io.idra.lab.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.idra.lab.topology.Topologies;
import io.idra.lab.topology.Topology;
import io.idra.rwa.budget.Impairment;
import io.idra.rwa.decision.Strategy;
import io.idra.rwa.hierarchy.Aggregation;
import io.idra.rwa.route.Endpoint;
import io.idra.server.config.ConfigFile;
import io.idra.server.config.DaemonConfig;
import io.idra.server.text.BadInput;
import io.idra.speaker.config.DomainConfig;
import io.idra.speaker.config.NodeConfig;
import io.idra.speaker.config.Relation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlanTest {
    private static final Plan EUROPE = Plan.ofLab(Topologies.panEuropean(), PlanOptions.DEFAULT);

    @TempDir
    Path folder;

    private Topology topology(String csv) throws IOException, BadInput {
        return Topologies.read(Files.writeString(folder.resolve("net.csv"), csv));
    }

    private static DomainFiles files(Plan plan) {
        return new DomainFiles(plan, Placement.loopback(Placement.DEFAULT_BASE_PORT));
    }

    private static List<PlannedDomain.Link> borderLinks(PlannedDomain domain) {
        return domain.peers().stream().flatMap(peer -> peer.links().stream()).toList();
    }

    private void assertFilesEqualValues(Plan plan) throws IOException, BadInput {
        files(plan).write(folder);
        List<DomainConfig> values = DomainConfigs.of(plan, true, endpoint -> true);
        for (PlannedDomain domain : plan.domains()) {
            DaemonConfig read = ConfigFile.read(folder.resolve(domain.slug() + ".conf"));
            assertThat(read.domain()).isEqualTo(values.get(domain.index()));
            assertThat(read.warnings()).isEmpty();
        }
    }

    @Test
    void theBuiltInLabIsTheSameAsFilesAndAsValues() throws IOException, BadInput {
        assertFilesEqualValues(EUROPE);
    }

    @Test
    void soIsAHierarchy() throws IOException, BadInput {
        PlanOptions options =
                new PlanOptions(5, 12, Strategy.ALG3H, 0, Duration.ofSeconds(1)).withFlooding(6, Aggregation.NAS);
        assertFilesEqualValues(Plan.ofLab(PaperNetwork.IDTP.inAreas(List.of(2, 2)), options));
        assertThat(folder.resolve("d1.conf")).content().contains("area = ", "threshold = 6, aggregation = nas");
    }

    @Test
    void soIsALabOfAwkwardNamesAndLinks() throws IOException, BadInput {
        String longName = "1" + "x".repeat(70);
        Topology topology = topology("source,target,km,relation\ntrue,10.0.0.1,0,customer\nColón,Colon,,peer\n"
                + "東京,大阪,515.44,\noxc1,oxc2,1,\ninclude,7,40000,\n"
                + (longName + "a," + longName + "b,5,\n").repeat(Topology.MAX_PARALLEL));
        assertFilesEqualValues(Plan.ofLab(topology, new PlanOptions(2, 40, Strategy.OBGP, 3, Duration.ofMillis(250))));
    }

    @Test
    void domainsFollowThePapersRuleUnderAnySeed() {
        Set<List<Integer>> drawn = new HashSet<>();
        for (long seed = 0; seed < 20; seed++) {
            List<PlannedDomain> domains = Plan.draw(Topologies.panEuropean(), PlanOptions.DEFAULT, seed)
                    .domains();
            for (PlannedDomain domain : domains) {
                int nodes = domain.nodes().size();
                assertThat(nodes).isBetween(borderLinks(domain).size(), 6);
                assertThat(domain.links()).hasSize(nodes * (nodes - 1) / 2);
                assertThat(borderLinks(domain).stream().map(PlannedDomain.Link::a))
                        .doesNotHaveDuplicates();
            }
            drawn.add(domains.stream().map(domain -> domain.nodes().size()).toList());
        }
        assertThat(drawn).hasSize(20);
        assertThat(Plan.ofLab(Topologies.panEuropean(), PlanOptions.DEFAULT)).isEqualTo(EUROPE);
    }

    @Test
    void parallelLinksShareASessionAndMirrorEachOther() throws IOException, BadInput {
        Plan plan = Plan.ofLab(
                topology("source,target,relation\n" + "big,small,customer\n".repeat(8)), PlanOptions.DEFAULT);
        PlannedDomain big = plan.domains().get(0);
        PlannedDomain small = plan.domains().get(1);
        assertThat(big.peers().stream().map(PlannedDomain.Peer::relation)).containsExactly(Relation.CUSTOMER);
        assertThat(small.peers().stream().map(PlannedDomain.Peer::relation)).containsExactly(Relation.PROVIDER);
        assertThat(big.nodes()).hasSize(6).allMatch(big::isBorder);
        assertThat(borderLinks(big).stream().map(link -> new PlannedDomain.Link(link.name(), link.b(), link.a(), 0)))
                .hasSize(8)
                .isEqualTo(borderLinks(small));
    }

    @Test
    void aSimulationChoosesItsEndpointsAndMayDropImpairments() {
        List<DomainConfig> domains = DomainConfigs.of(EUROPE, false, Endpoint.parse("athens:oxc2")::equals);
        assertThat(domains.stream().flatMap(domain -> domain.nodes().stream()).filter(NodeConfig::advertise))
                .containsExactly(domains.get(1).nodes().get(1));
        assertThat(domains.get(1).peers().get(0).links()).allSatisfy(link -> {
            assertThat(link.lengthKm()).isPositive();
            assertThat(link.impairment().worst()).isEqualTo(Impairment.NONE);
        });
    }

    @Test
    void aFolderWithALabInItIsLeftAlone() throws IOException {
        Path mine = Files.writeString(folder.resolve("zurich.conf"), "mine");
        assertThatThrownBy(() -> files(EUROPE).write(folder)).hasMessageContaining("zurich.conf: already exists");
        assertThat(mine).hasContent("mine");
        assertThat(folder.resolve("amsterdam.conf")).doesNotExist();
    }
}
