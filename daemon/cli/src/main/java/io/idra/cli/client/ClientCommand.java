package io.idra.cli.client;

import com.google.protobuf.MessageOrBuilder;
import io.idra.cli.terminal.Failure;
import io.idra.lab.mesh.RunningLabs;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A command that asks a daemon, and prints the reply for people or as JSON. */
@SuppressWarnings("NullAway.Init")
public abstract class ClientCommand implements Callable<Integer> {
    @Mixin
    private ClientOptions options;

    @Spec
    private CommandSpec spec;

    protected abstract void run(ApiClient api, PrintWriter out);

    /** Prints what a refusal holds besides its message. */
    protected void explain(Refusal refusal, PrintWriter out) {}

    @Override
    public final Integer call() throws Exception {
        try {
            ApiAddress address = address();
            run(
                    new ApiClient(
                            address,
                            ClientCredentials.find(address, options.tokenFile, options.caFile, System.getenv())),
                    out());
            return 0;
        } catch (Refusal refusal) {
            if (!printedAsJson(refusal.reply())) {
                explain(refusal, out());
            }
            throw refusal;
        }
    }

    protected final boolean json() {
        return options.json;
    }

    /** Prints the reply if JSON was asked for, and says whether it did. */
    protected final boolean printedAsJson(MessageOrBuilder reply) {
        if (json()) {
            out().println(Json.of(reply));
        }
        return json();
    }

    /** The same for a paged reply whose items are in {@code field}. */
    protected final boolean printedAsJson(String field, Pages<? extends MessageOrBuilder> items) {
        if (json()) {
            Json.list(field, items, out());
        }
        return json();
    }

    protected final PrintWriter err() {
        return spec.commandLine().getErr();
    }

    private PrintWriter out() {
        return spec.commandLine().getOut();
    }

    private ApiAddress address() throws Exception {
        if (options.api != null && options.domain != null) {
            throw new Failure(Failure.BAD_INPUT, "--api and -d each name a daemon; give only one");
        } else if (options.api != null) {
            return ApiAddress.parse(options.api, "--api");
        } else if (options.domain != null) {
            return ApiAddress.parse(RunningLabs.apiOf(options.domain), "the lab's address");
        }
        String variable = System.getenv("IDRA_API");
        return variable == null || variable.isBlank() ? ApiAddress.DEFAULT : ApiAddress.parse(variable, "IDRA_API");
    }
}
