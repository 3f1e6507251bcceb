package io.idra.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import io.idra.server.config.ConfigFile;
import io.idra.server.text.BadInput;
import io.idra.speaker.Commands;
import io.idra.speaker.Speaker;
import io.idra.speaker.config.DomainConfig;
import io.idra.speaker.world.Recovered;
import io.idra.speaker.world.Refused;
import java.io.IOException;
import java.util.Map;

/** A domain's file is refused clearly, or a speaker starts from it. */
class ConfigFuzz {
    @FuzzTest(maxDuration = "10m")
    void fuzz(byte[] input) throws IOException, Refused {
        Sandbox.write("part.conf", "spare { converters = 2, advertise = ${?SHOW} }".getBytes(UTF_8));
        DomainConfig domain;
        try {
            domain = ConfigFile.read(Sandbox.write("idra.conf", input), Map.of("SHOW", "no"))
                    .domain();
        } catch (BadInput refusal) {
            Sandbox.assertClear(refusal);
            return;
        }
        Commands commands = new Speaker(domain, Recovered.nothing(1), 1, 0).commands(0);
        assertThat(Trio.inspect(commands)).isEmpty();
    }
}
