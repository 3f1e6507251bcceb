package io.idra.cli.route;

import io.idra.cli.terminal.Fields;
import io.idra.cli.terminal.Figures;
import io.idra.cli.terminal.Table;
import io.idra.protocol.api.Candidate;
import io.idra.protocol.api.CostTerm;
import io.idra.protocol.api.Path;
import io.idra.protocol.api.Segment;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Prints paths. */
public final class PathView {
    private PathView() {}

    /** The domains in order, such as {@code Madrid > Bordeaux > Paris}. */
    public static String domains(List<String> names) {
        return String.join(" > ", names);
    }

    /** The channel of each segment, such as {@code 3} or {@code 3,7}. */
    public static String channels(Path path) {
        List<String> channels = new ArrayList<>();
        for (Segment segment : path.getSegmentsList()) {
            channels.add(segment.getChannel() == 0 ? "?" : Integer.toString(segment.getChannel()));
        }
        return channels.size() > 1 ? String.join(",", channels) : channel(path.getChannel());
    }

    static String channel(int number) {
        return number == 0 ? "" : Integer.toString(number);
    }

    /** @param label what the first line calls the path */
    public static void print(String label, Path path, PrintWriter out) {
        List<String> asPath = new ArrayList<>();
        for (int asn : path.getAsPathList()) {
            asPath.add(Integer.toUnsignedString(asn));
        }
        boolean transparent = path.getSegmentsCount() <= 1;
        Fields fields = new Fields(out)
                .add(label, domains(path.getDomainPathList()))
                .add("AS path", String.join(" ", asPath))
                .add("Links", String.join(", ", path.getLinksList()))
                .add(
                        "Channel",
                        transparent
                                ? frequency(path)
                                : channels(path) + " in " + path.getSegmentsCount() + " segments");
        if (path.getEnaw() > 0) {
            fields.add("ENAW", path.getEnaw())
                    .add("Cost", Figures.fixed(path.getCost(), 2) + " over " + Figures.count(path.getHops(), "hop"));
        }
        if (path.hasOsnrDb()) {
            fields.add(
                    "OSNR",
                    Figures.fixed(path.getOsnrDb(), 2) + " dB"
                            + (path.hasMarginDb() ? ", margin " + Figures.fixed(path.getMarginDb(), 2) + " dB" : "")
                            + (transparent ? "" : ", on the worst segment"));
        }
        if (path.getCdPsNm() != 0 || path.getPmdPs() != 0) {
            fields.add(
                    "Dispersion",
                    Figures.fixed(path.getCdPsNm(), 0) + " ps/nm, PMD " + Figures.fixed(path.getPmdPs(), 2) + " ps");
        }
        fields.add("Latency", path.getLatencyMs() > 0 ? Figures.fixed(path.getLatencyMs(), 2) + " ms" : "")
                .add("Services", String.join(", ", path.getServicesList()));
        if (!transparent) {
            printSegments(path.getSegmentsList(), fields, out);
        }
    }

    private static String frequency(Path path) {
        if (path.getFrequencyThz() == 0) {
            return channel(path.getChannel());
        }
        String thz = Figures.plain(path.getFrequencyThz()) + " THz";
        return path.getChannel() == 0 ? thz : path.getChannel() + " (" + thz + ")";
    }

    private static void printSegments(List<Segment> segments, Fields fields, PrintWriter out) {
        Table table =
                new Table(">SEGMENT", "FROM", "TO", ">CH", ">THz", ">OSNR dB", ">MARGIN dB", ">CD ps/nm", ">PMD ps");
        List<String> ends = new ArrayList<>();
        for (Segment segment : segments) {
            ends.add(segment.getTo());
            table.add(
                    ends.size(),
                    segment.getFrom(),
                    segment.getTo(),
                    channel(segment.getChannel()),
                    Figures.fixed(segment.getFrequencyThz(), 3),
                    Figures.fixed(segment.hasOsnrDb(), segment.getOsnrDb(), 2),
                    Figures.fixed(segment.hasMarginDb(), segment.getMarginDb(), 2),
                    Figures.fixed(segment.getCdPsNm(), 0),
                    Figures.fixed(segment.getPmdPs(), 2));
        }
        fields.add("Converters", String.join(", ", ends.subList(0, ends.size() - 1)));
        out.println();
        table.print(out);
    }

    static void printCandidates(List<Candidate> candidates, PrintWriter out) {
        if (candidates.stream().anyMatch(Candidate::hasFp)) {
            WeightView.print(candidates, out);
            return;
        }
        Table table = new Table("?", "PATH", "VIA?", ">HOPS", ">CH", ">ENAW", ">COST", "SUM OF?", ">OSNR dB", "REASON");
        for (Candidate candidate : candidates) {
            Path path = candidate.getPath();
            table.add(
                    candidate.getChosen() ? "*" : "",
                    domains(path.getDomainPathList()),
                    via(
                            path.getDomainPathList(),
                            path.getLinksList(),
                            candidates.stream()
                                    .map(other -> other.getPath().getDomainPathList())
                                    .toList()),
                    path.getHops(),
                    channels(path),
                    path.getEnaw() > 0 ? path.getEnaw() : "",
                    candidate.getTermsCount() > 0
                            ? Figures.fixed(candidate.hasCost(), candidate.getCost(), 3)
                            : Figures.fixed(path.getEnaw() > 0, path.getCost(), 2),
                    terms(candidate),
                    Figures.fixed(path.hasOsnrDb(), path.getOsnrDb(), 1),
                    candidate.getChosen() && candidate.getReason().isEmpty() ? "chosen" : candidate.getReason());
        }
        table.print(out);
    }

    /** The costs of the domains and the crossings, in turn. */
    private static String terms(Candidate candidate) {
        List<String> terms = new ArrayList<>();
        for (CostTerm term : candidate.getTermsList()) {
            terms.add(term.getFull() ? "full" : Figures.fixed(term.getCost(), 3));
        }
        return String.join(" + ", terms);
    }

    /** A route's links, but only if another route crosses the same domains: nothing else would tell them apart. */
    static String via(List<String> domains, List<String> links, List<? extends List<String>> all) {
        return Collections.frequency(all, domains) > 1 ? String.join(",", links) : "";
    }
}
