package io.idra.protocol.pcep;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What the objects of one request or initiation ask for. Of several objects of a kind, the first counts.
 *
 * @param included from the IRO
 * @param bytesPerSecond zero if none is asked for
 * @param colours the path's links must be in some administrative group
 */
public record Constraints(
        Optional<EndPoints> ends,
        List<Metric> metrics,
        List<Subobject> included,
        List<Subobject> excluded,
        Optional<Wavelengths> wavelengths,
        float bytesPerSecond,
        boolean colours) {

    /** RFC 5541. */
    private static final int MINIMUM_COST_PATH = 1;

    public static Constraints read(Message request) throws PcepException {
        Optional<EndPoints> ends = Optional.empty();
        Optional<Wavelengths> wavelengths = Optional.empty();
        Map<List<Object>, Metric> metrics = new LinkedHashMap<>();
        List<Subobject> included = List.of();
        List<Subobject> excluded = List.of();
        float bandwidth = 0;
        boolean colours = false;
        Set<ObjectClass> seen = new HashSet<>();
        for (PcepObject object : request.objects()) {
            boolean first = seen.add(object.kind());
            try {
                switch (object.kind()) {
                    case END_POINTS -> ends = first ? Optional.of(EndPoints.read(object)) : ends;
                    case WAVELENGTH_ASSIGNMENT ->
                        wavelengths = first ? Optional.of(Wavelengths.read(object)) : wavelengths;
                    case METRIC -> {
                        Metric metric = metric(object);
                        metrics.putIfAbsent(List.of(metric.type(), metric.bound()), metric);
                    }
                    case IRO -> included = first ? Routes.read(object) : included;
                    case XRO -> excluded = first ? Routes.read(object) : excluded;
                    case BANDWIDTH -> bandwidth = Math.max(bandwidth, bandwidth(object));
                    case LSPA -> colours |= colours(object.typeOne());
                    case OBJECTIVE -> {
                        if (object.typeOne().u16() != MINIMUM_COST_PATH) {
                            throw new PcepException(ErrorCode.UNSUPPORTED_PARAMETER, "the objective is not least cost");
                        }
                    }
                    case RP, SRP, LSP, ERO, RRO, SVEC -> {}
                    case UNKNOWN ->
                        throw new PcepException(ErrorCode.UNKNOWN_OBJECT_CLASS, "object class " + object.classCode());
                    case OPEN, NO_PATH, NOTIFICATION, ERROR, LOAD_BALANCING, CLOSE ->
                        throw new PcepException(
                                ErrorCode.UNSUPPORTED_OBJECT_CLASS,
                                object.kind().name());
                }
            } catch (PcepException e) {
                if (!mayIgnore(object, e.code())) {
                    throw e;
                }
            }
        }
        return new Constraints(
                ends, List.copyOf(metrics.values()), included, excluded, wavelengths, bandwidth, colours);
    }

    /** RFC 5440, section 7.2. What is understood is never ignored, and nor is an exclusion. */
    private static boolean mayIgnore(PcepObject object, ErrorCode code) {
        return !object.required()
                && code != ErrorCode.MALFORMED_OBJECT
                && !Set.of(ObjectClass.END_POINTS, ObjectClass.XRO, ObjectClass.IRO, ObjectClass.WAVELENGTH_ASSIGNMENT)
                        .contains(object.kind());
    }

    private static Metric metric(PcepObject object) throws PcepException {
        Metric metric = Metric.read(object);
        if (!metric.supported()) {
            throw new PcepException(ErrorCode.UNSUPPORTED_PARAMETER, "metric type " + metric.type());
        }
        return metric;
    }

    private static float bandwidth(PcepObject object) throws PcepException {
        if (object.type() == 3 || object.type() == 4) {
            throw new PcepException(ErrorCode.UNSUPPORTED_BANDWIDTH_TYPE);
        }
        // Type 2 is what a path that is being reoptimised has now.
        float value =
                object.type() == 2 ? 0 : Float.intBitsToFloat(object.typeOne().u32());
        PcepException.require(value >= 0, "the bandwidth is negative or not a number");
        return value;
    }

    private static boolean colours(Reader in) throws PcepException {
        in.u32();
        int includeAny = in.u32();
        int includeAll = in.u32();
        return includeAny != 0 || includeAll != 0;
    }

    static void limit(int count, int most, String what) throws PcepException {
        if (count > most) {
            throw new PcepException(ErrorCode.UNSUPPORTED_PARAMETER, "there are more than " + most + " " + what);
        }
    }

    /** Whether it uses what only a session with RFC 8779's capability may. */
    public boolean needsGmpls() {
        return ends.filter(EndPoints::generalised).isPresent()
                || Stream.concat(included.stream(), excluded.stream()).anyMatch(Subobject.Label.class::isInstance);
    }

    public Constraints withIncluded(List<Subobject> subobjects) {
        return new Constraints(ends, metrics, subobjects, excluded, wavelengths, bytesPerSecond, colours);
    }

    public Constraints withEnds(EndPoints other) {
        return new Constraints(Optional.of(other), metrics, included, excluded, wavelengths, bytesPerSecond, colours);
    }
}
