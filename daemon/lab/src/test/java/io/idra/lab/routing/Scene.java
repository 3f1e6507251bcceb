package io.idra.lab.routing;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import io.idra.lab.virtual.Conditions;
import io.idra.lab.virtual.Host;
import io.idra.lab.virtual.Network;
import io.idra.lab.virtual.Observer;
import io.idra.protocol.api.CreateLightpathRequest;
import io.idra.protocol.api.Error;
import io.idra.protocol.api.GetPathRequest;
import io.idra.protocol.api.GetPathResponse;
import io.idra.protocol.api.Lightpath;
import io.idra.protocol.api.Link;
import io.idra.protocol.api.ListLightpathsRequest;
import io.idra.protocol.api.ListRoutesRequest;
import io.idra.protocol.api.Node;
import io.idra.protocol.api.ReloadResponse;
import io.idra.protocol.api.Route;
import io.idra.rwa.route.Endpoint;
import io.idra.rwa.route.Name;
import io.idra.server.config.ConfigFile;
import io.idra.server.text.BadInput;
import io.idra.speaker.Commands;
import io.idra.speaker.config.DomainConfig;
import io.idra.speaker.config.Relation;
import io.idra.speaker.world.Refused;
import io.idra.speaker.world.Reply;
import io.idra.speaker.world.Row;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;

/** A few domains in virtual time, described as an operator would and driven through their commands. */
final class Scene {
    /** An answer that may not have come yet. */
    static final class Answer<T> implements Reply<T> {
        T value;
        Error error;

        @Override
        public void done(T result) {
            assertThat(isIn()).as("answered twice").isFalse();
            value = result;
        }

        @Override
        public void refused(Refused refusal) {
            assertThat(isIn()).as("answered twice").isFalse();
            error = refusal.error();
        }

        boolean isIn() {
            return value != null || error != null;
        }

        T get() {
            assertThat(error).isNull();
            return requireNonNull(value);
        }

        Error refusal() {
            assertThat(value).isNull();
            return requireNonNull(error);
        }
    }

    /** Writes the domains' files. */
    static final class Plan {
        private final Map<String, StringBuilder> files = new LinkedHashMap<>();
        private final String common;

        Plan(String common) {
            this.common = common;
        }

        /** Adds settings to a domain, whose AS follows from its place unless they say otherwise. */
        Plan domain(String name, String settings) {
            int number = files.size() + 1;
            files.computeIfAbsent(
                            name,
                            key -> new StringBuilder("domain { name = %s, asn = %d, router-id = \"192.0.2.%d\" }\n%s\n"
                                    .formatted(name, 64500 + number, number, common)))
                    .append(settings)
                    .append('\n');
            return this;
        }

        /** Domains with nodes w and e, joined by a link called inside. */
        Plan pairs(String link, String... names) {
            for (String name : names) {
                domain(name, "nodes { w {}, e {} }\nlinks.inside { between = [w, e], " + link + " }");
            }
            return this;
        }

        /** Siblings in a row, each one's e joined to the next one's w. */
        Plan chain(String link, String... names) {
            for (int i = 1; i < names.length; i++) {
                join(names[i - 1] + ":e", names[i] + ":w", names[i - 1] + "-" + names[i], "sibling", link);
            }
            return this;
        }

        /** @param relation what the second domain is to the first */
        Plan join(String first, String second, String name, String relation, String link) {
            Relation theirs = Relation.valueOf(relation.toUpperCase(Locale.ROOT));
            end(Endpoint.parse(first), Endpoint.parse(second), name, theirs, link);
            end(Endpoint.parse(second), Endpoint.parse(first), name, theirs.inverse(), link);
            return this;
        }

        private void end(Endpoint here, Endpoint there, String name, Relation relation, String link) {
            int number = new ArrayList<>(files.keySet()).indexOf(there.domain().toString()) + 1;
            domain(
                    here.domain().toString(),
                    "peers.%s { asn = %d, address = \"127.0.0.1:%d\", relation = %s, links.%s { local = %s, remote = %s, %s } }"
                            .formatted(
                                    there.domain(),
                                    64500 + number,
                                    2000 + number,
                                    relation,
                                    name,
                                    here.node(),
                                    there.node(),
                                    link));
        }

        DomainConfig config(String name) {
            try {
                return ConfigFile.read(files.get(name).toString(), java.nio.file.Path.of("."))
                        .domain();
            } catch (BadInput e) {
                throw new AssertionError(e.getMessage(), e);
            }
        }

        Scene start() {
            return start(Conditions.IDEAL, 1);
        }

        Scene start(Conditions conditions, long seed) {
            return new Scene(files.keySet().stream().map(this::config).toList(), conditions, seed);
        }
    }

    /** A message on the wire. */
    record Sent(String from, String to, int type, int length, String text) {}

    static final int UPDATE = 2;
    static final int KEEPALIVE = 4;
    static final int SIGNALLING = 240;

    final Network network;
    final List<Sent> sent = new ArrayList<>();

    Scene(List<DomainConfig> domains, Conditions conditions, long seed) {
        network = new Network(domains, conditions, seed);
        network.observe(new Observer() {
            @Override
            public void sent(Host from, Host to, byte[] message) {
                String text = new String(message, StandardCharsets.ISO_8859_1);
                sent.add(new Sent(
                        from.name().toString(), to.name().toString(), message[18] & 255, message.length, text));
            }
        });
        settle();
    }

    static CreateLightpathRequest.Builder request(String name, String from, String to) {
        return CreateLightpathRequest.newBuilder().setName(name).setFrom(from).setTo(to);
    }

    static GetPathRequest.Builder query(String from, String to) {
        return GetPathRequest.newBuilder().setFrom(from).setTo(to);
    }

    /** Long enough for sessions to come back and for path state to cross any of these networks. */
    void settle() {
        network.runFor(Duration.ofSeconds(15));
    }

    Host host(String domain) {
        return network.host(Name.of(domain));
    }

    <T> Answer<T> begin(String domain, BiConsumer<Commands, Reply<T>> command) {
        Answer<T> answer = new Answer<>();
        host(domain).command(commands -> command.accept(commands, answer));
        return answer;
    }

    <T> Answer<T> await(Answer<T> answer) {
        assertThat(network.runUntil(answer::isIn, Duration.ofMinutes(2)))
                .as("answered")
                .isTrue();
        return answer;
    }

    Answer<Lightpath> begin(String domain, CreateLightpathRequest.Builder request) {
        return begin(domain, (commands, reply) -> commands.create(request.build(), reply));
    }

    Answer<Lightpath> create(String domain, CreateLightpathRequest.Builder request) {
        return await(begin(domain, request));
    }

    Answer<GetPathResponse> path(String domain, GetPathRequest.Builder query) {
        return await(begin(domain, (commands, reply) -> commands.path(query.build(), reply)));
    }

    Lightpath delete(String domain, String name) {
        return await(this.<Lightpath>begin(domain, (commands, reply) -> commands.delete(name, reply)))
                .get();
    }

    void setLink(String domain, String link, boolean up) {
        await(this.<Link>begin(domain, (commands, reply) -> commands.setLink(link, up, reply)))
                .get();
    }

    void setNode(String domain, String node, boolean up) {
        await(this.<Node>begin(domain, (commands, reply) -> commands.setNode(node, up, reply)))
                .get();
    }

    /** No time passes. */
    ReloadResponse reload(DomainConfig next, boolean dryRun) throws Refused {
        Host host = network.host(next.name());
        ReloadResponse response = host.ask().reload(next, Set.of(), dryRun);
        // The host takes the speaker's actions only after a command.
        host.command(commands -> {});
        return response;
    }

    Lightpath show(String domain, String name) throws Refused {
        return host(domain).ask().lightpath(name);
    }

    List<Lightpath> lightpaths(String domain) throws Refused {
        return host(domain)
                .ask()
                .lightpaths(ListLightpathsRequest.getDefaultInstance())
                .getLightpathsList();
    }

    List<Route> routes(String domain, String to) throws Refused {
        return host(domain)
                .ask()
                .routes(ListRoutesRequest.newBuilder().setTo(to).build())
                .getRoutesList();
    }

    Link link(String domain, String name) {
        return host(domain).ask().links().getLinksList().stream()
                .filter(link -> link.getName().equals(name))
                .findFirst()
                .orElseThrow();
    }

    long count(int type) {
        return sent.stream().filter(message -> message.type == type).count();
    }

    /** Nothing is booked, stored, programmed or listed in any domain. */
    void assertEmpty() {
        for (Host host : network.hosts()) {
            assertThat(host.ask().links().getLinksList())
                    .allSatisfy(link -> assertThat(link.getFreeList())
                            .as(host.name() + " " + link.getName())
                            .isEqualTo(link.getUsableList()));
            assertThat(host.ask().domain().getNodesList())
                    .allSatisfy(node -> assertThat(node.getConvertersFree()).isEqualTo(node.getConverters()));
            assertThat(host.ask().domain().getLightpaths())
                    .as(host.name().toString())
                    .isZero();
            assertThat(host.nodes()).isEmpty();
            assertThat(host.stored()).allMatch(row -> row.table() == Row.Table.OUTAGES);
        }
    }
}
