package io.idra.cli.client;

import com.google.protobuf.MessageOrBuilder;
import io.idra.cli.terminal.Failure;
import io.idra.lab.mesh.RunningLabs;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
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

    private PrintWriter out;
    private PrintWriter err;

    protected abstract void run(ApiClient api, PrintWriter out);

    /** Prints what a refusal holds besides its message. */
    protected void explain(Refusal refusal, PrintWriter out) {}

    @Override
    public final Integer call() throws Exception {
        call(options, spec.commandLine().getOut(), spec.commandLine().getErr());
        return 0;
    }

    /** Runs the command with the given options, which need not come from the parser. */
    public final void call(ClientOptions options, PrintWriter out, PrintWriter err) throws Exception {
        this.options = options;
        this.out = out;
        this.err = err;
        try {
            run(client(), out);
        } catch (Refusal refusal) {
            if (!printedAsJson(refusal.reply())) {
                explain(refusal, out);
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
            out.println(Json.of(reply));
        }
        return json();
    }

    /** The same for a paged reply whose items are in {@code field}. */
    protected final boolean printedAsJson(String field, Pages<? extends MessageOrBuilder> items) {
        if (json()) {
            Json.list(field, items, out);
        }
        return json();
    }

    protected final PrintWriter err() {
        return err;
    }

    private ApiClient client() throws Exception {
        if (options.api != null && options.domain != null) {
            throw new Failure(Failure.BAD_INPUT, "--api and -d each name a daemon; give only one");
        } else if (options.api != null) {
            return client(ApiAddress.parse(options.api, "--api"), options.tokenFile);
        } else if (options.domain != null) {
            RunningLabs.Found lab = RunningLabs.find(options.domain);
            return client(
                    ApiAddress.parse(lab.address(), "the lab's address"),
                    options.tokenFile != null ? options.tokenFile : lab.tokenFile());
        }
        String variable = System.getenv("IDRA_API");
        return client(
                variable == null || variable.isBlank() ? ApiAddress.DEFAULT : ApiAddress.parse(variable, "IDRA_API"),
                options.tokenFile);
    }

    private ApiClient client(ApiAddress address, @Nullable Path tokenFile) {
        return new ApiClient(address, ClientCredentials.find(address, tokenFile, options.caFile, System.getenv()));
    }
}
