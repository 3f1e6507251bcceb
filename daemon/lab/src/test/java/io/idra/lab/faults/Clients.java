package io.idra.lab.faults;

import static io.idra.lab.faults.Invariant.ANSWERED_ONCE;
import static io.idra.lab.faults.Invariant.GONE_WHEN_ENDED;

import io.idra.lab.virtual.Host;
import io.idra.lab.virtual.Network;
import io.idra.protocol.api.Cause;
import io.idra.protocol.api.CreateLightpathRequest;
import io.idra.protocol.api.Disjointness;
import io.idra.protocol.api.Lightpath;
import io.idra.protocol.api.ListLightpathsRequest;
import io.idra.protocol.api.Protection;
import io.idra.speaker.Commands;
import io.idra.speaker.config.NodeConfig;
import io.idra.speaker.world.Refused;
import io.idra.speaker.world.Reply;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** Operators who create and delete lightpaths at random, and remember what they were told. */
final class Clients {
    /** A command, and its answer once there is one. */
    static final class Call<T> implements Reply<T> {
        private final Host host;
        private final String what;
        private final long time;
        private final Trace trace;
        private Consumer<T> then = result -> {};
        private boolean hostDied;
        T value;
        Refused refusal;

        private Call(Host host, String what, long time, Trace trace) {
            this.host = host;
            this.what = what;
            this.time = time;
            this.trace = trace;
        }

        boolean answered() {
            return value != null || refusal != null;
        }

        /** A request that a delete cancelled is as gone as the answer to that delete says. */
        boolean refusedForGood() {
            return refusal != null && refusal.error().getCause() != Cause.CANCELLED;
        }

        @Override
        public void done(T result) {
            ANSWERED_ONCE.require(!answered(), "%s was answered twice", what);
            value = result;
            trace.tell(
                    host,
                    () -> "ANSWER " + what + ": " + (result instanceof Lightpath view ? view.getState() : "done"));
            then.accept(result);
        }

        @Override
        public void refused(Refused refused) {
            ANSWERED_ONCE.require(!answered(), "%s was answered twice", what);
            refusal = refused;
            trace.count("refused " + refused.error().getCause());
            trace.tell(host, () -> "ANSWER " + what + ": " + refused.error().getMessage());
        }
    }

    private record Order(CreateLightpathRequest request, Call<Lightpath> call) {}

    /** @param legs those that were certainly lit where it was asked */
    private record Deletion(String lightpath, boolean atOrigin, List<String> legs, Call<Lightpath> call) {}

    private final Network network;
    private final Dice dice;
    private final Trace trace;
    private final Promises promises;
    private final List<Host> hosts;
    private final List<Call<?>> calls = new ArrayList<>();
    private final List<Order> orders = new ArrayList<>();
    private final List<Deletion> deletions = new ArrayList<>();

    Clients(Network network, Dice dice, Trace trace, Promises promises) {
        this.network = network;
        this.dice = dice;
        this.trace = trace;
        this.promises = promises;
        this.hosts = List.copyOf(network.hosts());
    }

    static List<Lightpath> list(Host host) {
        try {
            return host.ask()
                    .lightpaths(ListLightpathsRequest.getDefaultInstance())
                    .getLightpathsList();
        } catch (Refused refused) {
            throw new AssertionError(refused.error().getMessage(), refused);
        }
    }

    /** Null if there is none. */
    static Lightpath find(Host host, String name) {
        try {
            return host.ask().lightpath(name);
        } catch (Refused unknown) {
            return null;
        }
    }

    <T> Call<T> call(Host host, String what, BiConsumer<Commands, Reply<T>> command) {
        return call(host, what, result -> {}, command);
    }

    <T> Call<T> call(Host host, String what, Consumer<T> then, BiConsumer<Commands, Reply<T>> command) {
        Call<T> call = new Call<>(host, what, network.now(), trace);
        call.then = then;
        calls.add(call);
        trace.tell(host, () -> "ASK " + what);
        host.command(commands -> command.accept(commands, call));
        return call;
    }

    void died(Host host) {
        calls.forEach(call -> call.hostDied |= call.host == host);
    }

    void act() {
        Host host = dice.pick(hosts);
        int choice = dice.between(1, 100);
        if (choice <= 30) {
            deleteAny(host);
        } else if (choice <= 42 && !orders.isEmpty()) {
            Order earlier = orders.get(dice.between(Math.max(0, orders.size() - 6), orders.size() - 1));
            CreateLightpathRequest request = dice.percent(70)
                    ? earlier.request
                    : request(earlier.call.host, dice.pick(hosts))
                            .setName(earlier.request.getName())
                            .build();
            create(earlier.call.host, request);
        } else {
            Host other = dice.pick(hosts);
            CreateLightpathRequest request = request(host, other).build();
            create(host, request);
            if (dice.percent(25)) {
                trace.count("opposing requests");
                String far = request.getTo().substring(request.getTo().indexOf(':') + 1);
                create(other, request(other, host).setFrom(far).build());
            }
        }
    }

    private CreateLightpathRequest.Builder request(Host from, Host to) {
        List<NodeConfig> endpoints = to.config().nodes().stream()
                .filter(node -> node.advertise() || from == to)
                .toList();
        CreateLightpathRequest.Builder request = CreateLightpathRequest.newBuilder()
                .setName("p" + orders.size())
                .setFrom(dice.pick(from.config().nodes()).name().toString())
                .setTo(to.name() + ":" + dice.pick(endpoints).name())
                .setProtection(dice.pick(List.of(Protection.RESTORE, Protection.DEDICATED, Protection.NONE)));
        if (request.getProtection() == Protection.DEDICATED && dice.percent(50)) {
            request.setDisjoint(dice.pick(List.of(Disjointness.NODE, Disjointness.DOMAIN)));
        }
        if (dice.percent(15)) {
            request.getDurationBuilder().setSeconds(dice.between(0, 8)).setNanos(dice.between(1, 30_000_000));
        }
        if (dice.percent(15)) {
            request.setMinOsnrDb(dice.between(18, 22));
        }
        if (dice.percent(10)) {
            request.setMaxLatencyMs(dice.between(4, 14));
        }
        return request;
    }

    /** Null if the host is down. */
    Call<Lightpath> create(Host host, CreateLightpathRequest request) {
        if (!host.isRunning()) {
            return null;
        }
        boolean repeated = find(host, request.getName()) != null;
        Call<Lightpath> call = call(
                host,
                "create " + Trace.brief(request),
                view -> {
                    trace.count(repeated ? "repeated" : "created " + request.getProtection());
                    promises.acknowledged(host, view, repeated);
                },
                (commands, reply) -> commands.create(request, reply));
        orders.add(new Order(request, call));
        return call;
    }

    private void deleteAny(Host host) {
        List<Lightpath> listed = host.isRunning() ? list(host) : List.of();
        if (!listed.isEmpty()) {
            delete(host, dice.pick(listed));
        }
    }

    void delete(Host host, Lightpath view) {
        String id = view.getOrigin() + ":" + view.getName();
        List<String> legs = promises.legsAt(host, id);
        promises.deleting(id);
        Call<Lightpath> call = call(
                host,
                "delete " + id,
                result -> trace.count("deleted at " + view.getRole() + " " + result.getState()),
                (commands, reply) -> commands.delete(id, true, reply));
        deletions.add(new Deletion(id, view.getRole() == Lightpath.Role.ORIGIN, legs, call));
    }

    /** A command that is still waiting for its answer, or null. */
    String unanswered() {
        return calls.stream()
                .filter(call -> !call.answered() && !call.hostDied)
                .map(call -> call.what + " at " + call.host.name())
                .findFirst()
                .orElse(null);
    }

    /** A lightpath that its origin has must have been asked for, and not refused, deleted or timed out. */
    void checkWanted(Host origin, Lightpath view) {
        String id = origin.name() + ":" + view.getName();
        long created = Promises.nanos(view.getCreated());
        GONE_WHEN_ENDED.require(
                orders.stream()
                        .filter(order -> order.call.host == origin && order.call.time == created)
                        .anyMatch(order ->
                                order.request.getName().equals(view.getName()) && !order.call.refusedForGood()),
                "%s was refused",
                id);
        GONE_WHEN_ENDED.require(
                !view.hasExpires() || Promises.nanos(view.getExpires()) > network.now(), "%s has expired", id);
        for (Deletion deletion : deletions) {
            if (deletion.lightpath.equals(id) && deletion.call.value != null && deletion.call.time > created) {
                GONE_WHEN_ENDED.require(
                        !deletion.atOrigin && deletion.legs.stream().noneMatch(promises::unharmed),
                        "%s was deleted at %s",
                        id,
                        deletion.call.host.name());
            }
        }
    }
}
