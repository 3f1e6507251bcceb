package io.idra.lab.sim.report;

import io.idra.lab.sim.Testbed;
import java.util.List;
import java.util.stream.Collectors;

/** One page that needs nothing else: no script, font or image is fetched. */
public final class HtmlReport {
    private static final String HEAD = """
            <!DOCTYPE html>
            <html lang="en">
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <style>
            body { font: 15px/1.5 system-ui, sans-serif; color: #222; background: #fff; max-width: 70rem; margin: 2rem auto; padding: 0 1rem }
            h1 { font-size: 1.5rem; overflow-wrap: anywhere }
            h2 { font-size: 1.1rem; margin-top: 2rem }
            pre { background: #f4f4f4; padding: .7rem; white-space: pre-wrap; overflow-wrap: anywhere }
            .plots { display: flex; flex-wrap: wrap; gap: 1.5rem; align-items: flex-start }
            svg { max-width: 100%; height: auto }
            .sheet { overflow-x: auto }
            table { border-collapse: collapse; font-variant-numeric: tabular-nums }
            th, td { padding: .15rem .7rem; text-align: right; white-space: nowrap }
            th { font-size: .75rem; border-bottom: 1px solid #888 }
            tbody tr:nth-child(even) { background: #f6f6f6 }
            th:first-child, td:first-child { text-align: left }
            </style>
            """;

    private HtmlReport() {}

    /** @param command what repeats the experiment */
    public static String of(Findings findings, String command) {
        Testbed testbed = findings.experiment().testbed();
        StringBuilder page = new StringBuilder(HEAD);
        String title = "idra sim: " + testbed.source();
        page.append(element("title", title)).append(element("h1", title)).append(element("pre", command));
        page.append(element("p", "Topology: " + testbed.network().summary() + "."));
        findings.notes().forEach(note -> page.append(element("p", note)));
        page.append("<h2>Plots</h2>\n<p>Scales are logarithmic, and bars show 95% confidence intervals."
                + " An infinite factor, where nothing was blocked, has no point.</p>\n<div class=\"plots\">\n");
        findings.plots().forEach(plot -> page.append(plot.svg()));
        page.append("</div>\n");
        for (Sheet sheet : findings.sheets()) {
            page.append(element("h2", sheet.title()))
                    .append("<div class=\"sheet\"><table>\n<thead>")
                    .append(row("th", sheet.headings()))
                    .append("</thead>\n<tbody>\n");
            sheet.rows().forEach(cells -> page.append(row("td", cells)));
            page.append("</tbody></table></div>\n");
        }
        return page.append("</html>\n").toString();
    }

    private static String row(String tag, List<String> cells) {
        return cells.stream()
                .map(cell -> element(tag, cell.isEmpty() ? "-" : cell).strip())
                .collect(Collectors.joining("", "<tr>", "</tr>\n"));
    }

    private static String element(String tag, String text) {
        return "<" + tag + ">" + Text.escaped(text) + "</" + tag + ">\n";
    }
}
