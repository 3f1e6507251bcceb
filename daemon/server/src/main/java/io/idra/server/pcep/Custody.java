package io.idra.server.pcep;

import com.google.common.net.InetAddresses;
import io.idra.protocol.address.Prefix;
import io.idra.protocol.api.LightpathRequest;
import io.idra.protocol.pcep.Lsp;
import io.idra.rwa.route.Name;
import io.idra.speaker.Commands;
import io.idra.speaker.lightpath.OwnLightpath;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The ids that lightpaths have in PCEP, the same on every session, and which PCE each is delegated to. */
final class Custody {
    private static final Logger LOG = LoggerFactory.getLogger(Custody.class);

    /** One lightpath, for as long as it exists. */
    static final class Entry {
        final int id;
        final OwnLightpath lightpath;

        /** The PCE that answers for it, whether or not that has a session. */
        @Nullable
        Prefix delegate;

        private long orphanedNanos = System.nanoTime();

        private Entry(int id, OwnLightpath lightpath) {
            this.id = id;
            this.lightpath = lightpath;
            String initiator = lightpath.record().getMandate().getInitiator();
            this.delegate = InetAddresses.isInetAddress(initiator) ? Prefix.parse(initiator) : null;
        }

        Name name() {
            return lightpath.id().name();
        }
    }

    private final Pce pce;
    private final Map<Name, Entry> byName = new HashMap<>();
    private final Map<Integer, Entry> byId = new HashMap<>();
    private int lastId;

    Custody(Pce pce) {
        this.pce = pce;
    }

    static boolean initiated(OwnLightpath lightpath) {
        return !lightpath.record().getMandate().getInitiator().isEmpty();
    }

    static Stream<OwnLightpath> initiated(Commands commands) {
        return commands.planning().lightpaths().byName().values().stream().filter(Custody::initiated);
    }

    Entry of(OwnLightpath lightpath) {
        Entry entry = byName.get(lightpath.id().name());
        if (entry == null || entry.lightpath != lightpath) {
            gone(lightpath.id().name());
            do {
                lastId = lastId % Lsp.MAX_ID + 1;
            } while (byId.containsKey(lastId));
            entry = new Entry(lastId, lightpath);
            byName.put(entry.name(), entry);
            byId.put(entry.id, entry);
        }
        return entry;
    }

    @Nullable
    Entry withId(int id) {
        return byId.get(id);
    }

    void gone(Name name) {
        Entry entry = byName.remove(name);
        if (entry != null) {
            byId.remove(entry.id);
        }
    }

    boolean orphan(Entry entry) {
        return initiated(entry.lightpath)
                && pce.sessions.stream()
                        .noneMatch(session ->
                                session.stateful() && session.address().equals(entry.delegate));
    }

    void returned(Entry entry) {
        entry.delegate = null;
        entry.orphanedNanos = System.nanoTime();
    }

    void left(Prefix address) {
        byName.values().stream()
                .filter(entry -> address.equals(entry.delegate))
                .forEach(entry -> entry.orphanedNanos = System.nanoTime());
    }

    /** RFC 8281, section 6: releases what has been an orphan for the state timeout. */
    void sweep(Commands commands, Duration timeout) {
        for (OwnLightpath lightpath : initiated(commands).toList()) {
            Entry entry = of(lightpath);
            if (!lightpath.record().getDeleted()
                    && orphan(entry)
                    && System.nanoTime() - entry.orphanedNanos >= timeout.toNanos()) {
                entry.orphanedNanos = System.nanoTime();
                String name = entry.name().toString();
                LOG.info("{}: pcep: no PCE has answered for {} within the state timeout", pce.domain, name);
                pce.audit(
                        "pcep.state-timeout",
                        "DeleteLightpath",
                        LightpathRequest.newBuilder().setName(name).build(),
                        pce.requests.submit((later, reply) -> later.delete(name, reply)));
            }
        }
    }
}
