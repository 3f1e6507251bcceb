package io.idra.cli.pcep;

import com.google.common.net.InetAddresses;
import io.idra.cli.route.Quantities;
import io.idra.protocol.address.Asn;
import io.idra.protocol.address.Prefix;
import io.idra.protocol.pcep.EndPoints;
import io.idra.protocol.pcep.LabelSet;
import io.idra.protocol.pcep.Lambda;
import io.idra.protocol.pcep.Metric;
import io.idra.protocol.pcep.ObjectClass;
import io.idra.protocol.pcep.PcepObject;
import io.idra.protocol.pcep.Place;
import io.idra.protocol.pcep.Routes;
import io.idra.protocol.pcep.Subobject;
import io.idra.server.text.BadInput;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.TypeConversionException;

/** The ends of a path and its constraints, as the command line gives them. */
@SuppressWarnings("NullAway.Init")
final class Terms {
    private static final int MAX_LISTED = 256;

    @Parameters(
            index = "0",
            paramLabel = "FROM",
            converter = Address.class,
            description = "A node's address, or one behind it.")
    Prefix from;

    @Parameters(index = "1", paramLabel = "TO", converter = Address.class, description = "Likewise, in any domain.")
    Prefix to;

    @Option(names = "--max-hops", paramLabel = "N", description = "The most hops.")
    @Nullable
    Integer maxHops;

    @Option(
            names = "--max-latency",
            paramLabel = "TIME",
            converter = Quantities.Milliseconds.class,
            description = "The greatest latency, such as 10ms.")
    @Nullable
    Double maxLatencyMs;

    @Option(
            names = "--avoid",
            paramLabel = "WHAT",
            split = ",",
            converter = Element.class,
            description =
                    "Keep off a node (192.0.2.11), a link (192.0.2.11%%7), an AS (AS64513) or a risk group (srlg5).")
    List<Subobject> avoid = new ArrayList<>();

    @Option(
            names = "--via",
            paramLabel = "WHAT",
            split = ",",
            converter = Element.class,
            description = "Pass these nodes, links or ASes, in order.")
    List<Subobject> via = new ArrayList<>();

    @Option(
            names = "--thz",
            paramLabel = "FREQUENCY",
            split = ",",
            converter = Frequency.class,
            description = "The frequencies that the source may use, such as 193.1.")
    List<Lambda> labels = new ArrayList<>();

    /** @param signalled the subobjects of {@code --via} go in an ERO, and not an IRO */
    List<PcepObject> objects(boolean signalled) throws BadInput {
        if (Math.max(labels.size(), Math.max(avoid.size(), via.size())) > MAX_LISTED) {
            throw new BadInput("--avoid, --via and --thz each take at most " + MAX_LISTED + " values");
        }
        if (maxHops != null && maxHops < 1) {
            throw new BadInput("--max-hops is at least 1");
        }
        List<LabelSet> sets = labels.isEmpty() ? List.of() : List.of(LabelSet.of(labels));
        EndPoints ends = new EndPoints(
                new EndPoints.End(Place.of(from), sets),
                EndPoints.End.at(to),
                !sets.isEmpty() || from.ipv6() != to.ipv6());
        List<PcepObject> objects = new ArrayList<>(List.of(ends.toObject()));
        if (signalled) {
            objects.add(
                    Routes.write(ObjectClass.ERO, via.stream().map(Terms::loose).toList()));
        } else {
            objects.add(new Metric(Metric.TE, true, true, Float.MAX_VALUE).toObject());
        }
        if (maxHops != null || !signalled) {
            objects.add(new Metric(Metric.HOPS, true, true, maxHops == null ? Float.MAX_VALUE : maxHops).toObject());
        }
        if (maxLatencyMs != null || !signalled) {
            float micros = maxLatencyMs == null ? Float.MAX_VALUE : (float) (maxLatencyMs * 1e3);
            objects.add(new Metric(Metric.DELAY, true, true, micros).toObject());
        }
        if (!signalled && !via.isEmpty()) {
            objects.add(Routes.write(ObjectClass.IRO, via));
        }
        if (!avoid.isEmpty()) {
            objects.add(Routes.write(
                    ObjectClass.XRO, avoid.stream().map(Terms::exclusion).toList()));
        }
        return objects.stream().map(object -> object.required(true)).toList();
    }

    private static Subobject loose(Subobject hop) {
        return hop instanceof Subobject.At at
                ? new Subobject.At(true, at.place(), 0)
                : hop instanceof Subobject.As as ? new Subobject.As(true, as.asn()) : hop;
    }

    private static Subobject exclusion(Subobject element) {
        return element instanceof Subobject.At at && at.place().interfaceId().isEmpty()
                ? new Subobject.At(false, at.place(), Subobject.NODE)
                : element;
    }

    static final class Address implements ITypeConverter<Prefix> {
        @Override
        public Prefix convert(String text) {
            if (!InetAddresses.isInetAddress(text.strip()) || text.contains("%")) {
                throw new TypeConversionException(
                        "'" + text + "' is not an IP address; 'idra pcep addresses FILE' lists those of nodes");
            }
            return Prefix.parse(text);
        }
    }

    static final class Element implements ITypeConverter<Subobject> {
        private static final Pattern LINK = Pattern.compile("([0-9.]+)%([0-9]{1,10})");

        @Override
        public Subobject convert(String text) {
            String word = text.strip().toLowerCase(Locale.ROOT);
            Matcher link = LINK.matcher(word);
            try {
                if (word.startsWith("as")) {
                    return new Subobject.As(false, Asn.parse(word).value());
                } else if (word.startsWith("srlg")) {
                    return new Subobject.Risk(false, Integer.parseUnsignedInt(word.substring(4)));
                }
                Place place = link.matches()
                        ? Place.of(Prefix.parse(link.group(1)), Integer.parseUnsignedInt(link.group(2)))
                        : Place.of(Prefix.parse(word));
                return new Subobject.At(false, place, Subobject.INTERFACE);
            } catch (IllegalArgumentException e) {
                throw new TypeConversionException(
                        "'" + text + "' is not like 192.0.2.11, 192.0.2.11%7, AS64513 or srlg5");
            }
        }
    }

    static final class Frequency implements ITypeConverter<Lambda> {
        @Override
        public Lambda convert(String text) {
            String number = text.strip().toLowerCase(Locale.ROOT).replaceFirst(" *thz$", "");
            Optional<Lambda> label = number.matches("[12][0-9]{2}(\\.[0-9]+)?")
                    ? Lambda.of((int) Math.round(Double.parseDouble(number) * 1e6), 0)
                    : Optional.empty();
            return label.orElseThrow(() -> new TypeConversionException(
                    "'" + text + "' is not a frequency in THz that is a multiple of 12.5 GHz from 193.1"));
        }
    }
}
