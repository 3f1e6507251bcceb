package io.idra.cli.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.idra.cli.terminal.Failure;
import java.net.HttpURLConnection;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Nothing here connects. */
class ClientCredentialsTest {
    private static final String TOKEN = "token-0123456789abcdef";

    private static ClientCredentials find(String address, Map<String, String> environment) {
        return ClientCredentials.find(ApiAddress.parse(address, "--api"), null, null, environment);
    }

    @ParameterizedTest
    @ValueSource(strings = {"192.0.2.1:7179", "http://[2001:db8::1]"})
    void aTokenIsNotSentInClearBeyondLoopback(String address) {
        assertThatThrownBy(() -> find(address, Map.of("IDRA_TOKEN", TOKEN)))
                .isInstanceOf(Failure.class)
                .hasMessageContaining("not sent in clear")
                .hasMessageNotContaining(TOKEN);
    }

    @ParameterizedTest
    @ValueSource(strings = {"127.0.0.1:7179", "HTTPS://192.0.2.1"})
    void theVariableSuppliesTheToken(String address) {
        Map<String, String> headers = new HashMap<>();
        find(address, Map.of("IDRA_TOKEN", TOKEN + "\n")).applyTo(new HttpURLConnection(null) {
            @Override
            public void setRequestProperty(String name, String value) {
                headers.put(name, value);
            }

            @Override
            public void connect() {}

            @Override
            public void disconnect() {}

            @Override
            public boolean usingProxy() {
                return false;
            }
        });
        assertThat(headers).isEqualTo(Map.of("Authorization", "Bearer " + TOKEN));
    }

    @Test
    void aBadVariableIsNamed() {
        assertThatThrownBy(() -> find("127.0.0.1", Map.of("IDRA_TOKEN", "hush")))
                .hasMessageStartingWith("IDRA_TOKEN: a token is")
                .hasMessageNotContaining("hush");
        assertThatThrownBy(() -> find("https://127.0.0.1", Map.of("IDRA_CA_FILE", "absent.crt")))
                .hasMessage("IDRA_CA_FILE: no such file");
    }
}
