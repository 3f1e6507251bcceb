package io.idra.cli.lightpath;

import io.idra.cli.route.PathView;
import io.idra.cli.terminal.Fields;
import io.idra.cli.terminal.Figures;
import io.idra.cli.terminal.Table;
import io.idra.protocol.api.Booking;
import io.idra.protocol.api.Event;
import io.idra.protocol.api.Lightpath;
import io.idra.protocol.api.Protection;
import io.idra.rwa.route.Bandwidth;
import io.idra.server.text.Printable;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;

/** Prints lightpaths. */
public final class LightpathView {
    private LightpathView() {}

    public static void print(Lightpath lightpath, PrintWriter out) {
        boolean ours = lightpath.getRole() == Lightpath.Role.ORIGIN;
        new Fields(out)
                .add("Lightpath", name(lightpath))
                .add("State", lightpath.getState())
                .add("Problem", lightpath.getProblem())
                .add("Role", ours ? "" : role(lightpath))
                .add("From", lightpath.getFrom())
                .add("To", lightpath.getTo())
                .add("Protection", protection(lightpath))
                .add("Capacity", lightpath.getCapacityMbps() == 0 ? "" : capacity(lightpath))
                .add("PCE", lightpath.getInitiator())
                .add("Created", lightpath.hasCreated() ? Figures.time(lightpath.getCreated()) : "")
                .add("Expires", lightpath.hasExpires() ? Figures.time(lightpath.getExpires()) : "")
                .add(
                        "Holds",
                        lightpath.getConvertersCount() == 0
                                ? ""
                                : "a converter at " + String.join(" and at ", lightpath.getConvertersList()))
                .add("Attempts", lightpath.getAttempts() > 1 ? lightpath.getAttempts() : "");
        if (lightpath.hasPath()) {
            PathView.print("Path", lightpath.getPath(), out);
        }
        if (lightpath.hasBackup()) {
            out.println();
            PathView.print("Backup", lightpath.getBackup(), out);
        }
        Table bookings = new Table("BOOKED HERE", ">FIBRE", ">CH", "FOR?");
        for (Booking booking : lightpath.getBookingsList()) {
            bookings.add(
                    booking.getLink(),
                    booking.getFibre(),
                    booking.getChannel(),
                    lightpath.getBackupBookingsCount() > 0 ? "working path" : "");
        }
        for (Booking booking : lightpath.getBackupBookingsList()) {
            bookings.add(booking.getLink(), booking.getFibre(), booking.getChannel(), "backup");
        }
        if (!bookings.isEmpty()) {
            out.println();
            bookings.print(out);
        }
    }

    public static void printHistory(List<Event> events, PrintWriter out) {
        Table history = new Table("TIME", "STATE", "EVENT");
        for (Event event : events) {
            history.add(Figures.time(event.getTime()), event.getState(), event.getMessage());
        }
        if (!history.isEmpty()) {
            out.println();
            history.print(out);
        }
    }

    public static void printRelease(Lightpath lightpath, PrintWriter out) {
        String waiting =
                lightpath.getProblem().isEmpty() ? "a domain or a device has not let go yet" : lightpath.getProblem();
        out.println(Printable.of("Lightpath " + name(lightpath) + " is " + lightpath.getState()
                + (lightpath.getState() == Lightpath.State.RELEASING
                        ? ": " + waiting + ". The daemon keeps trying."
                        : ".")));
    }

    static void printList(Iterable<Lightpath> lightpaths, PrintWriter out) {
        Table table = new Table(
                "NAME",
                "STATE",
                "ROLE",
                "FROM",
                "TO",
                ">CH",
                ">OSNR dB",
                "PROTECTION",
                ">AGE",
                "PATH",
                "BOOKED?",
                "EXPIRES?",
                "PROBLEM?");
        for (Lightpath lightpath : lightpaths) {
            table.add(
                    name(lightpath),
                    lightpath.getState(),
                    role(lightpath),
                    lightpath.getFrom(),
                    lightpath.getTo(),
                    PathView.channels(lightpath.getPath()),
                    Figures.fixed(
                            lightpath.getPath().hasOsnrDb(), lightpath.getPath().getOsnrDb(), 1),
                    protection(lightpath),
                    lightpath.hasCreated() ? Figures.age(lightpath.getCreated()) : "",
                    PathView.domains(lightpath.getPath().getDomainPathList()),
                    lightpath.getCircuits() == 0 && !lightpath.getForCircuits()
                            ? ""
                            : Bandwidth.format(lightpath.getBookedMbps()) + "/"
                                    + Bandwidth.format(lightpath.getCapacityMbps()),
                    lightpath.hasExpires() ? Figures.time(lightpath.getExpires()) : "",
                    lightpath.getProblem());
        }
        if (table.isEmpty()) {
            out.println("No lightpaths.");
        } else {
            table.print(out);
        }
    }

    /** The name as {@code show} takes it. */
    public static String name(Lightpath lightpath) {
        return lightpath.getRole() == Lightpath.Role.ORIGIN
                ? lightpath.getName()
                : lightpath.getOrigin() + ":" + lightpath.getName();
    }

    private static String capacity(Lightpath lightpath) {
        return Bandwidth.format(lightpath.getCapacityMbps())
                + (lightpath.getCircuits() == 0
                        ? ""
                        : ", with " + Bandwidth.format(lightpath.getBookedMbps()) + " booked by "
                                + Figures.count(lightpath.getCircuits(), "circuit"))
                + (lightpath.getForCircuits() ? "; released when idle" : "");
    }

    private static String role(Lightpath lightpath) {
        return lowerCase(lightpath.getRole()) + (lightpath.getStandby() ? " (standby)" : "");
    }

    /** Protection is the origin's business, so other domains show none. */
    private static String protection(Lightpath lightpath) {
        if (lightpath.getRole() != Lightpath.Role.ORIGIN) {
            return "";
        }
        boolean exposed = lightpath.getProtection() == Protection.DEDICATED && !lightpath.hasBackup();
        return lowerCase(lightpath.getProtection()) + (exposed ? " (NO BACKUP)" : "");
    }

    private static String lowerCase(Enum<?> value) {
        return value.name().toLowerCase(Locale.ROOT);
    }
}
