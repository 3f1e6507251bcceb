package io.idra.lab.sim.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Points with error bars on a logarithmic scale, as SVG that stands alone. */
public final class Plot {
    private static final int WIDTH = 520;
    private static final int LEFT = 66;
    private static final int RIGHT = WIDTH - 16;
    private static final int TOP = 38;
    private static final int BOTTOM = 280;
    private static final int LEGEND = BOTTOM + 62;
    private static final int LEGEND_COLUMNS = 3;
    private static final int ROW = 18;
    private static final int MAX_TICKS = 9;

    /** Zero has no place on the scale, so it gets a strip of its own below it. */
    private static final int ZERO_STRIP = 24;

    /** Okabe and Ito's, which colour-blind readers can tell apart. */
    private static final List<String> COLOURS =
            List.of("#d55e00", "#e69f00", "#009e73", "#0072b2", "#444444", "#cc79a7", "#56b4e9");

    /** @param published dashed and hollow, for a paper's figures */
    record Line(String name, int colour, boolean published) {
        String ink() {
            return COLOURS.get(colour % COLOURS.size());
        }
    }

    private record Point(double x, double y, double error) {}

    private final String name;
    private final String title;
    private final String xLabel;
    private final List<String> categories;
    private final String yLabel;
    private final Map<Line, List<Point>> lines = new LinkedHashMap<>();
    private final Map<Double, String> marks = new TreeMap<>();

    Plot(String name, String title, String xLabel, String yLabel) {
        this(name, title, xLabel, List.of(), yLabel);
    }

    /** Each x is the index of a category, and points are not joined. */
    Plot(String name, String title, List<String> categories, String yLabel) {
        this(name, title, "", categories, yLabel);
    }

    private Plot(String name, String title, String xLabel, List<String> categories, String yLabel) {
        this.name = name;
        this.title = title;
        this.xLabel = xLabel;
        this.categories = categories;
        this.yLabel = yLabel;
    }

    /** Unique among an experiment's plots, and fit for a file's name. */
    public String name() {
        return name;
    }

    /** A point that is not finite is left out. */
    void add(Line line, double x, double y, double error) {
        if (Double.isFinite(y)) {
            List<Point> points = lines.computeIfAbsent(line, key -> new ArrayList<>());
            points.add(new Point(x, y, Double.isNaN(error) ? 0 : error));
            points.sort(Comparator.comparingDouble(Point::x));
        }
    }

    /** A level to compare with. */
    void mark(double y, String label) {
        marks.put(y, label);
    }

    boolean isEmpty() {
        return lines.isEmpty();
    }

    public String svg() {
        return new Drawing().draw();
    }

    private Stream<Point> points() {
        return lines.values().stream().flatMap(List::stream);
    }

    /** The scales, and the text so far. */
    private final class Drawing {
        private final StringBuilder svg = new StringBuilder();
        private final List<Double> xs =
                points().map(Point::x).distinct().sorted().toList();
        private final boolean hasZero = points().anyMatch(point -> point.y == 0);
        private final int floor = hasZero ? BOTTOM - ZERO_STRIP : BOTTOM;
        private final int lowest;
        private final int highest;

        Drawing() {
            double[] levels = Stream.concat(
                            points().flatMap(point -> Stream.of(point.y, point.y + point.error)),
                            marks.keySet().stream())
                    .filter(y -> y > 0)
                    .mapToDouble(Math::log10)
                    .toArray();
            lowest = (int) Math.floor(Arrays.stream(levels).min().orElse(0));
            highest = Math.max(
                    lowest + 1, (int) Math.ceil(Arrays.stream(levels).max().orElse(0)));
        }

        private double x(double value) {
            double first = xs.get(0);
            double span = xs.get(xs.size() - 1) - first;
            double margin = categories.isEmpty() ? 30 : 56;
            return LEFT + margin + (RIGHT - LEFT - 2 * margin) * (span == 0 ? 0.5 : (value - first) / span);
        }

        private double y(double value) {
            return value <= 0
                    ? BOTTOM
                    : Math.min(floor, floor - (floor - TOP) * (Math.log10(value) - lowest) / (highest - lowest));
        }

        String draw() {
            int height = LEGEND + ROW * ((lines.size() + LEGEND_COLUMNS - 1) / LEGEND_COLUMNS);
            svg.append("<svg xmlns='http://www.w3.org/2000/svg' role='img' width='" + WIDTH + "' viewBox='0 0 " + WIDTH
                    + " " + height
                    + "' font-family='sans-serif' font-size='12' fill='#222'>\n<title>" + Text.escaped(title)
                    + "</title>\n"
                    + "<rect width='100%' height='100%' fill='#fff'/>\n");
            text(LEFT, 20, "font-size='14' font-weight='bold'", title);
            axes();
            int index = 0;
            for (Map.Entry<Line, List<Point>> line : lines.entrySet()) {
                // Side by side, so that error bars do not hide one another.
                double shift = (index - (lines.size() - 1) / 2.0)
                        * Math.min(categories.isEmpty() ? 3 : 14, 56.0 / lines.size());
                series(line.getKey(), line.getValue(), shift);
                legend(line.getKey(), index++);
            }
            return svg.append("</svg>\n").toString();
        }

        private void axes() {
            for (int power = lowest; power <= highest; power++) {
                double level = Math.pow(10, power);
                level(y(level), "#ccc", Text.plain(level));
                for (int step = 2; power < highest && step < 10; step += 3) {
                    if (step < 8) {
                        level(y(step * level), "#eee", highest - lowest < 3 ? Text.plain(step * level) : "");
                    }
                }
            }
            if (hasZero) {
                level(BOTTOM, "#ccc", "0");
            }
            marks.forEach((level, label) -> {
                stroke("stroke='#777' stroke-dasharray='2 3'", LEFT, y(level), RIGHT, y(level));
                text(RIGHT, y(level) + 13, "text-anchor='end' fill='#666' font-size='11'", label);
            });
            for (int i = 0; i < xs.size(); i += (xs.size() + MAX_TICKS - 1) / MAX_TICKS) {
                double value = xs.get(i);
                text(
                        x(value),
                        BOTTOM + 20,
                        "text-anchor='middle'",
                        categories.isEmpty() ? Text.plain(value) : categories.get((int) value));
            }
            text((LEFT + RIGHT) / 2.0, BOTTOM + 38, "text-anchor='middle'", xLabel);
            text(-(TOP + BOTTOM) / 2.0, 16, "text-anchor='middle' transform='rotate(-90)'", yLabel);
        }

        private void level(double y, String colour, String label) {
            stroke("stroke='" + colour + "'", LEFT, y, RIGHT, y);
            text(LEFT - 6, y + 4, "text-anchor='end'", label);
        }

        private void series(Line line, List<Point> points, double shift) {
            String ink = "stroke='" + line.ink() + "'";
            for (int i = 1; categories.isEmpty() && i < points.size(); i++) {
                Point from = points.get(i - 1);
                Point to = points.get(i);
                stroke(pen(line), x(from.x) + shift, y(from.y), x(to.x) + shift, y(to.y));
            }
            for (Point point : points) {
                double x = x(point.x) + shift;
                if (point.error > 0) {
                    double top = y(point.y + point.error);
                    double bottom = y(point.y - point.error);
                    stroke(ink, x - 3, top, x + 3, top, x, top, x, bottom);
                    if (bottom < floor) {
                        stroke(ink, x - 3, bottom, x + 3, bottom);
                    }
                }
                dot(
                        line,
                        x,
                        y(point.y),
                        line.name + ": " + Text.rounded(point.y, 3).toPlainString());
            }
        }

        private void legend(Line line, int index) {
            int x = 16 + index % LEGEND_COLUMNS * ((WIDTH - 16) / LEGEND_COLUMNS);
            int y = LEGEND + index / LEGEND_COLUMNS * ROW;
            stroke(pen(line), x, y - 4, x + 22, y - 4);
            dot(line, x + 11, y - 4, line.name);
            text(x + 27, y, "font-size='11'", line.name);
        }

        private String pen(Line line) {
            return "stroke='" + line.ink() + "' stroke-width='1.8'" + (line.published ? " stroke-dasharray='5 4'" : "");
        }

        private void dot(Line line, double x, double y, String tip) {
            svg.append("<circle cx='" + at(x) + "' cy='" + at(y) + "' r='3.5' stroke='" + line.ink() + "' fill='"
                    + (line.published ? "#fff" : line.ink()) + "'><title>" + Text.escaped(tip) + "</title></circle>\n");
        }

        private void stroke(String style, double... coordinates) {
            String points = Arrays.stream(coordinates).mapToObj(this::at).collect(Collectors.joining(" "));
            svg.append("<polyline fill='none' " + style + " points='" + points + "'/>\n");
        }

        private void text(double x, double y, String style, String text) {
            if (!text.isEmpty()) {
                svg.append(
                        "<text x='" + at(x) + "' y='" + at(y) + "' " + style + ">" + Text.escaped(text) + "</text>\n");
            }
        }

        private String at(double coordinate) {
            return Text.rounded(coordinate, 4).toPlainString();
        }
    }
}
