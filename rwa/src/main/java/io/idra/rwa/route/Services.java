package io.idra.rwa.route;

import java.util.List;
import java.util.stream.Stream;

/**
 * How services combine along a route. Conversion and grooming happen in one place, so a route has them if any of its
 * domains does. Every other service is a promise about the whole way, so a route has it only if all of them do.
 */
public final class Services {
    public static final Name CONVERSION = Name.of("conversion");
    public static final Name GROOMING = Name.of("grooming");

    private Services() {}

    public static boolean needsEveryDomain(Name service) {
        return !service.equals(CONVERSION) && !service.equals(GROOMING);
    }

    /** The services of a route through a domain that offers {@code here}, and on along one that has {@code onward}. */
    public static List<Name> combine(List<Name> here, List<Name> onward) {
        if (here.isEmpty() && onward.isEmpty()) {
            return List.of();
        }
        return Stream.concat(here.stream(), onward.stream())
                .filter(service -> !needsEveryDomain(service) || (here.contains(service) && onward.contains(service)))
                .distinct()
                .sorted()
                .toList();
    }
}
