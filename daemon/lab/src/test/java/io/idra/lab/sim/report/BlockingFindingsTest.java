package io.idra.lab.sim.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.idra.lab.sim.Blockage;
import io.idra.lab.sim.BlockingResult;
import io.idra.lab.sim.Contender;
import io.idra.lab.sim.Estimate;
import io.idra.lab.sim.Experiment;
import io.idra.lab.sim.Messages;
import io.idra.lab.sim.RunFigures;
import io.idra.lab.sim.Setting;
import io.idra.lab.sim.Sweep;
import io.idra.lab.sim.Testbed;
import io.idra.lab.topology.Topologies;
import io.idra.rwa.decision.Strategy;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class BlockingFindingsTest {
    private static Findings findings(int channels, Duration holding, Duration keepalive) {
        Sweep sweep =
                new Sweep(Contender.of(Strategy.OBGP, Strategy.IDRA), List.of(200.0), List.of(keepalive), List.of(0));
        Testbed testbed = new Testbed(Topologies.PAN_EUROPEAN, Topologies.panEuropean(), 5, channels, 10, false);
        List<BlockingResult> results = new ArrayList<>();
        for (Contender contender : sweep.contenders()) {
            long blocked = results.isEmpty() ? 30 : 0;
            Messages messages = new Messages(10 * blocked, 100, 0, 0, 0, 0);
            results.add(new BlockingResult(
                    new Setting(contender, 200, keepalive, 0),
                    1000,
                    Map.of(Blockage.NO_CHANNEL, blocked),
                    List.of(new RunFigures(blocked, 1000, blocked, messages, RunFigures.Database.NONE)),
                    new Estimate((double) blocked / 1000, Double.NaN),
                    messages,
                    1000,
                    0));
        }
        return BlockingFindings.of(new Experiment(testbed, sweep, holding, 1, 1000, 1), results);
    }

    @Test
    void thePapersFiguresFollowTheKeepaliveOverTheHoldingTimeAndNameTheFit() {
        Findings findings = findings(12, Duration.ofSeconds(100), Duration.ofSeconds(1));
        assertThat(findings.records().get(1))
                .containsEntry("paperBlockingFactor", 158.0)
                .containsEntry("messageFactor", 4.0);
        assertThat(findings.notes()).anyMatch(note -> note.contains("fitted"));
    }

    @Test
    void anotherNetworkIsNotComparedWithThePapers() {
        Findings findings = findings(14, Duration.ofSeconds(500), Duration.ofSeconds(1));
        assertThat(HtmlReport.of(findings, "idra sim")).doesNotContain("363.97", "(paper)", "fitted");
    }

    @Test
    void whatIsInfiniteOrUnknownIsNullInJsonAndAbsentFromPlots() throws IOException {
        Findings findings = findings(12, Duration.ofSeconds(500), Duration.ofSeconds(1));
        assertThat(Exports.json(findings)).contains("\"blockingFactor\" : null", "\"ci95\" : null");
        assertThat(findings.plots()).hasSize(3).noneMatch(plot -> plot.svg().contains("NaN"));
    }
}
