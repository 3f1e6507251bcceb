package io.idra.speaker.wire;

import com.google.protobuf.ByteString;
import io.idra.protocol.wire.Wire;
import io.idra.rwa.budget.Impairment;
import io.idra.rwa.route.Crossing;
import io.idra.rwa.route.Endpoint;
import io.idra.rwa.route.Hop;
import io.idra.rwa.route.Name;
import io.idra.rwa.route.Route;
import io.idra.rwa.spectrum.ChannelSet;
import io.idra.rwa.spectrum.Grid;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** Names, routes, impairments and channel sets, to and from the wire. */
public final class Values {
    /** The longest list of links, services or risk groups that is accepted. */
    public static final int MAX_NAMES = 1024;

    /** Twice what a route may take in an UPDATE. */
    private static final int MAX_ITINERARY_BYTES = 8192;

    private static final Pool<Name> NAMES = new Pool<>(Values::speltAlike);
    private static final Pool<Endpoint> ENDPOINTS = new Pool<>(Values::speltAlike);
    private static final Pool<Crossing> CROSSINGS = new Pool<>(Values::speltAlike);

    private Values() {}

    /** Names are equal in any letter case, but keep their spelling. */
    private static boolean speltAlike(Name a, Name b) {
        return a.equals(b) && a.toString().equals(b.toString());
    }

    private static boolean speltAlike(Endpoint a, Endpoint b) {
        return speltAlike(a.domain(), b.domain()) && speltAlike(a.node(), b.node());
    }

    private static boolean speltAlike(Crossing a, Crossing b) {
        return a.toAsn() == b.toAsn()
                && speltAlike(a.to(), b.to())
                && speltAlike(a.from(), b.from())
                && speltAlike(a.links(), b.links())
                && speltAlike(a.srlg(), b.srlg());
    }

    private static boolean speltAlike(List<Name> a, List<Name> b) {
        boolean alike = a.size() == b.size();
        for (int i = 0; alike && i < a.size(); i++) {
            alike = speltAlike(a.get(i), b.get(i));
        }
        return alike;
    }

    /** A route that is to be kept. It shares its parts with the others that are. */
    public static Route shared(Route route) {
        List<Crossing> crossings = new ArrayList<>(route.crossings());
        crossings.replaceAll(crossing -> CROSSINGS.share(crossing, Values::withSharedParts));
        return new Route(route.asn(0), crossings, shared(route.destination()));
    }

    private static Crossing withSharedParts(Crossing crossing) {
        return new Crossing(
                shared(crossing.from()),
                shared(crossing.to()),
                crossing.toAsn(),
                crossing.links(),
                shared(crossing.srlg()));
    }

    private static Endpoint shared(Endpoint endpoint) {
        return ENDPOINTS.share(endpoint, fresh -> new Endpoint(NAMES.share(fresh.domain()), NAMES.share(fresh.node())));
    }

    private static List<Name> shared(List<Name> names) {
        return List.of(names.stream().map(NAMES::share).toArray(Name[]::new));
    }

    public static List<Name> names(List<String> texts) {
        require(texts.size() <= MAX_NAMES, "a list of names is too long");
        List<Name> names = new ArrayList<>(texts.size());
        texts.forEach(text -> names.add(Name.of(text)));
        return List.copyOf(names);
    }

    public static List<String> texts(Collection<Name> names) {
        List<String> texts = new ArrayList<>(names.size());
        names.forEach(name -> texts.add(name.toString()));
        return texts;
    }

    public static Endpoint read(Wire.Endpoint endpoint) {
        return new Endpoint(Name.of(endpoint.getDomain()), Name.of(endpoint.getNode()));
    }

    public static Wire.Endpoint write(Endpoint endpoint) {
        return Wire.Endpoint.newBuilder()
                .setDomain(endpoint.domain().toString())
                .setNode(endpoint.node().toString())
                .build();
    }

    public static Hop read(Wire.Hop hop) {
        return new Hop(read(hop.getA()), read(hop.getB()));
    }

    public static Wire.Hop write(Hop hop) {
        return Wire.Hop.newBuilder().setA(write(hop.a())).setB(write(hop.b())).build();
    }

    public static Impairment read(Wire.Impairment value) {
        return new Impairment(value.getNoise(), value.getDispersion(), value.getPmd(), value.getLatencyNs());
    }

    public static Wire.Impairment write(Impairment value) {
        return Wire.Impairment.newBuilder()
                .setNoise(value.noise())
                .setDispersion(value.dispersion())
                .setPmd(value.pmd())
                .setLatencyNs(value.latencyNanos())
                .build();
    }

    /** Reads the crossings of a route that starts in {@code first}. */
    public static List<Crossing> crossings(Name first, List<Wire.Crossing> wire) {
        require(wire.size() < Route.MAX_DOMAINS, "a route has too many domains");
        List<Crossing> crossings = new ArrayList<>(wire.size());
        Name domain = first;
        for (Wire.Crossing crossing : wire) {
            Endpoint to = read(crossing.getTo());
            crossings.add(new Crossing(
                    new Endpoint(domain, Name.of(crossing.getFromNode())),
                    to,
                    Integer.toUnsignedLong(crossing.getToAsn()),
                    names(crossing.getLinksList()),
                    names(crossing.getSrlgList())));
            domain = to.domain();
        }
        return crossings;
    }

    public static List<Wire.Crossing> crossings(Route route) {
        List<Wire.Crossing> wire = new ArrayList<>();
        for (Crossing crossing : route.crossings()) {
            wire.add(Wire.Crossing.newBuilder()
                    .setFromNode(crossing.from().node().toString())
                    .setTo(write(crossing.to()))
                    .setToAsn((int) crossing.toAsn())
                    .addAllLinks(texts(crossing.links()))
                    .addAllSrlg(texts(crossing.srlg()))
                    .build());
        }
        return wire;
    }

    /** The route of a leg that starts in {@code origin}. */
    public static Route route(Name origin, Wire.Itinerary itinerary) {
        require(itinerary.getSerializedSize() <= MAX_ITINERARY_BYTES, "an itinerary is too long");
        List<Crossing> crossings = crossings(origin, itinerary.getCrossingsList());
        Name last = crossings.isEmpty()
                ? origin
                : crossings.get(crossings.size() - 1).to().domain();
        return new Route(
                Integer.toUnsignedLong(itinerary.getOriginAsn()),
                crossings,
                new Endpoint(last, Name.of(itinerary.getDestinationNode())));
    }

    /** Keeps the channels that our grid has. */
    public static ChannelSet read(Wire.Channels wire, Grid grid) {
        ByteString bits = wire.getBits();
        long spacing = wire.getSpacingMhz();
        require(spacing > 0, "a set of channels has no spacing");
        return ChannelSet.matching(grid, channel -> {
            long offset = (long) grid.frequencyMhz(channel) - wire.getFirstMhz();
            long bit = offset / spacing;
            return offset >= 0
                    && offset % spacing == 0
                    && bit / 8 < bits.size()
                    && (bits.byteAt((int) (bit / 8)) >> (bit % 8) & 1) == 1;
        });
    }

    public static Wire.Channels write(ChannelSet channels, Grid grid) {
        return Wire.Channels.newBuilder()
                .setFirstMhz(grid.firstMhz())
                .setSpacingMhz(grid.spacingMhz())
                .setBits(ByteString.copyFrom(channels.toBitmap()))
                .build();
    }

    public static void require(boolean condition, String otherwise) {
        if (!condition) {
            throw new IllegalArgumentException(otherwise);
        }
    }
}
