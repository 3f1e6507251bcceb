package io.idra.server.security;

import java.util.List;
import java.util.Optional;

/**
 * Who may use the API.
 *
 * @param tokens if there are none, every client may do everything
 * @param insecure whether it may listen beyond loopback without TLS or without tokens
 */
public record ApiSecurity(Optional<Identity> tls, List<Token> tokens, boolean insecure) {
    public static final ApiSecurity NONE = new ApiSecurity(Optional.empty(), List.of(), false);

    /** What to tell an operator who breaks the rule. */
    public static final String RULE =
            "beyond loopback the API needs api.tls and api.tokens; add them, or set api.insecure = true";

    public ApiSecurity {
        tokens = List.copyOf(tokens);
    }

    public boolean mayLeaveLoopback() {
        return insecure || (tls.isPresent() && !tokens.isEmpty());
    }

    /** Every token is compared, so that the time taken does not tell which one matched. */
    public Optional<Token> find(Secret presented) {
        Token found = null;
        for (Token token : tokens) {
            if (presented.equals(token.secret())) {
                found = token;
            }
        }
        return Optional.ofNullable(found);
    }
}
