package io.idra.lab.faults;

import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.MessageOrBuilder;
import com.google.protobuf.TextFormat;
import io.idra.lab.virtual.Host;
import io.idra.lab.virtual.Network;
import io.idra.lab.virtual.Observer;
import io.idra.protocol.api.Event;
import io.idra.protocol.driver.CrossConnect;
import io.idra.protocol.wire.Wire;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** What happened in a run: always as counts, and as a story if it is asked for one. */
final class Trace implements Observer {
    private static final int SIGNALLING = 240;
    private static final int SIGNAL_OFFSET = 20;

    private final Network network;
    private final Map<String, Integer> counts;
    private final Consumer<String> story;

    /** @param story null for none */
    Trace(Network network, Map<String, Integer> counts, Consumer<String> story) {
        this.network = network;
        this.counts = counts;
        this.story = story;
    }

    void count(String what) {
        counts.merge(what, 1, Integer::sum);
    }

    void tell(Host host, Supplier<String> what) {
        if (story != null) {
            double seconds = (network.now() - Network.EPOCH_NANOS) / 1e9;
            story.accept(String.format(Locale.ROOT, "%10.6f %s %s", seconds, host.name(), what.get()));
        }
    }

    static String brief(MessageOrBuilder message) {
        return TextFormat.printer().emittingSingleLine(true).printToString(message);
    }

    static String brief(CrossConnect crossConnect) {
        return crossConnect.getId() + " " + crossConnect.getName() + (crossConnect.getStandby() ? " standby " : " ")
                + Slot.of(crossConnect);
    }

    @Override
    public void reported(Host host, Event event) {
        count(event.getKind() + " " + event.getState());
        if (event.getMessage().startsWith("switched to")) {
            count("switched");
        } else if (event.getMessage().equals("its time is up")) {
            count("expired");
        }
        tell(
                host,
                () -> event.getKind() + " " + event.getSubject() + " " + event.getState() + " " + event.getMessage());
    }

    @Override
    public void changed(Host host) {
        tell(host, () -> {
            List<String> stored = Disk.of(host).legs().entrySet().stream()
                    .map(leg -> leg.getKey() + (leg.getValue().hasReleasing() ? " releasing" : ""))
                    .toList();
            return "    nodes "
                    + host.nodes().values().stream().map(Trace::brief).toList() + " disk " + stored;
        });
    }

    @Override
    public void sent(Host from, Host to, byte[] message) {
        if (story != null && (message[18] & 255) == SIGNALLING) {
            tell(from, () -> "  > " + to.name() + " " + signal(message));
        }
    }

    private static String signal(byte[] message) {
        Wire.Signal signal;
        try {
            signal = Wire.Signal.parser().parseFrom(message, SIGNAL_OFFSET, message.length - SIGNAL_OFFSET);
        } catch (InvalidProtocolBufferException e) {
            return "part of a long signal";
        }
        String detail = switch (signal.getKindCase()) {
            case PROBE -> signal.getProbe().getItinerary().getName();
            case RELEASE -> brief(signal.getRelease());
            case RELEASED -> brief(signal.getReleased());
            case STATUS -> brief(signal.getStatus());
            case CIRCUIT -> brief(signal.getCircuit());
            default -> "";
        };
        return signal.getKindCase() + (signal.hasLeg() ? " " + Disk.key(signal.getLeg()) + " " + detail : "");
    }
}
