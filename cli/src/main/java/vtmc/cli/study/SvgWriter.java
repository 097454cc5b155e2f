package vtmc.cli.study;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import vtmc.cli.study.Plot.Panel;
import vtmc.cli.study.Plot.Point;
import vtmc.vm.text.Numbers;

/** Draws a plot. Lines differ in their markers too, so that they can be told apart in grey. */
final class SvgWriter {
  private static final int COLUMNS = 2;
  private static final int PANEL_WIDTH = 440;
  private static final int PANEL_HEIGHT = 300;
  private static final int WIDTH = COLUMNS * PANEL_WIDTH;
  private static final int LEFT = 72;
  private static final int TOP = 32;
  private static final int AREA_WIDTH = 344;
  private static final int AREA_HEIGHT = 216;
  private static final int TITLE_HEIGHT = 36;
  private static final int LEGEND_COLUMNS = 3;
  private static final int LEGEND_LINE = 20;

  /** Okabe and Ito's palette for colour-blind readers. */
  private static final List<String> COLOURS =
      List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9");

  private static final List<String> MARKERS =
      List.of(
          "m-3.5 0a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0 -7 0",
          "m-3 -3h6v6h-6z",
          "m0 -4.5l4 7.5h-8z",
          "m0 -4.5l4.5 4.5l-4.5 4.5l-4.5 -4.5z",
          "m0 4.5l4 -7.5h-8z",
          "m4.5 0l-7.5 4v-8z");

  private static final String CROSS = "m-5 -5l10 10m0 -10l-10 10";

  private final Plot plot;
  private final StudyTable table;
  private final List<String> labels;
  private final StringBuilder body = new StringBuilder();

  SvgWriter(Plot plot, StudyTable table) {
    this.plot = plot;
    this.table = table;
    labels =
        plot.panels().stream()
            .flatMap(panel -> table.where(panel.rows()).rows().stream())
            .map(plot.series())
            .distinct()
            .toList();
  }

  String render() {
    text(WIDTH / 2.0, 24, "text-anchor='middle' font-size='16' font-weight='bold'", plot.title());
    List<Panel> panels = plot.panels();
    for (int i = 0; i < panels.size(); i++) {
      int left = i % COLUMNS * PANEL_WIDTH + LEFT;
      int top = TITLE_HEIGHT + i / COLUMNS * PANEL_HEIGHT + TOP;
      body.append("<g transform='translate(" + left + " " + top + ")'>\n");
      panel(panels.get(i));
      body.append("</g>\n");
    }
    int height = legend(TITLE_HEIGHT + Math.ceilDiv(panels.size(), COLUMNS) * PANEL_HEIGHT + 12);
    return """
    <svg xmlns='http://www.w3.org/2000/svg' width='%1$s' height='%2$s' viewBox='0 0 %1$s %2$s' \
    font-family='Helvetica, Arial, sans-serif' font-size='12' role='img'>
    <title>%3$s</title>
    <rect width='100%%' height='100%%' fill='white'/>
    %4$s</svg>
    """
        .formatted(WIDTH, height, escaped(plot.title()), body);
  }

  private void panel(Panel panel) {
    AxisScale across =
        AxisScale.of(panel.x().kind(), all(panel).mapToDouble(Point::x).summaryStatistics());
    AxisScale up =
        AxisScale.of(
            panel.y().kind(),
            plot.panels().stream()
                .filter(other -> other.y().equals(panel.y()))
                .flatMap(this::all)
                .mapToDouble(Point::y)
                .summaryStatistics());
    axes(panel, across, up);
    for (int i = 0; i < labels.size(); i++) {
      String label = labels.get(i);
      StudyTable rows = table.where(row -> plot.series().apply(row).equals(label));
      line(i, points(panel, rows).map(point -> placed(point, across, up)).toList());
    }
    panel.marks().forEach(mark -> cross(placed(mark, across, up)));
  }

  private Stream<Point> all(Panel panel) {
    return Stream.concat(points(panel, table), panel.marks().stream());
  }

  private static Stream<Point> points(Panel panel, StudyTable rows) {
    return rows.where(panel.rows()).rows().stream()
        .map(row -> new Point(row.number(panel.x().column()), row.number(panel.y().column())))
        .filter(point -> Double.isFinite(point.x()) && Double.isFinite(point.y()))
        .sorted(Comparator.comparingDouble(Point::x));
  }

  private static Point placed(Point point, AxisScale across, AxisScale up) {
    return new Point(AREA_WIDTH * across.place(point.x()), AREA_HEIGHT * (1 - up.place(point.y())));
  }

  private void axes(Panel panel, AxisScale across, AxisScale up) {
    String centred = "text-anchor='middle'";
    for (double tick : across.ticks()) {
      double x = AREA_WIDTH * across.place(tick);
      path(move(new Point(x, 0)) + "v" + AREA_HEIGHT, "stroke='#e2e2e2'");
      text(x, AREA_HEIGHT + 17, centred, across.label(tick));
    }
    for (double tick : up.ticks()) {
      double y = AREA_HEIGHT * (1 - up.place(tick));
      path(move(new Point(0, y)) + "h" + AREA_WIDTH, "stroke='#e2e2e2'");
      text(-8, y + 4, "text-anchor='end'", up.label(tick));
    }
    path("M0 0v" + AREA_HEIGHT + "h" + AREA_WIDTH, "stroke='#444' fill='none'");
    text(AREA_WIDTH / 2.0, -11, centred + " font-size='13' font-weight='bold'", panel.title());
    text(AREA_WIDTH / 2.0, AREA_HEIGHT + 36, centred, panel.x().label());
    text(-AREA_HEIGHT / 2.0, -52, centred + " transform='rotate(-90)'", panel.y().label());
  }

  /** Gives the height of the whole picture. */
  private int legend(int top) {
    boolean marked = plot.panels().stream().anyMatch(panel -> !panel.marks().isEmpty());
    int entries = labels.size() + (marked ? 1 : 0);
    for (int i = 0; i < entries; i++) {
      int x = LEFT + i % LEGEND_COLUMNS * ((WIDTH - LEFT) / LEGEND_COLUMNS);
      int y = top + i / LEGEND_COLUMNS * LEGEND_LINE;
      Point middle = new Point(x + 14, y);
      if (i < labels.size()) {
        path(move(new Point(x, y)) + "h28", stroke(i));
        marker(i, middle);
      } else {
        cross(middle);
      }
      text(x + 36, y + 4, "text-anchor='start'", i < labels.size() ? labels.get(i) : "the paper");
    }
    return top + Math.ceilDiv(entries, LEGEND_COLUMNS) * LEGEND_LINE;
  }

  private void line(int series, List<Point> points) {
    if (points.size() > 1) {
      path(
          points.stream().map(SvgWriter::pair).collect(Collectors.joining("L", "M", "")),
          stroke(series));
    }
    points.forEach(point -> marker(series, point));
  }

  private void marker(int series, Point point) {
    path(move(point) + MARKERS.get(series % MARKERS.size()), "fill='" + colour(series) + "'");
  }

  private void cross(Point point) {
    path(move(point) + CROSS, "stroke='black' stroke-width='2'");
  }

  private static String stroke(int series) {
    return "stroke='" + colour(series) + "' stroke-width='1.6' fill='none'";
  }

  private static String colour(int series) {
    return COLOURS.get(series % COLOURS.size());
  }

  private void path(String steps, String style) {
    body.append("<path d='" + steps + "' " + style + "/>\n");
  }

  private void text(double x, double y, String style, String text) {
    body.append("<text x='" + Numbers.fixed(x, 1) + "' y='" + Numbers.fixed(y, 1) + "' " + style);
    body.append(">" + escaped(text) + "</text>\n");
  }

  private static String move(Point point) {
    return "M" + pair(point);
  }

  private static String pair(Point point) {
    return Numbers.fixed(point.x(), 1) + " " + Numbers.fixed(point.y(), 1);
  }

  private static String escaped(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;");
  }
}
