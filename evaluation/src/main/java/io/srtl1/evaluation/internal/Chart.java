package io.srtl1.evaluation.internal;

import static io.srtl1.evaluation.internal.Formatting.escape;
import static io.srtl1.evaluation.internal.Formatting.format;
import static io.srtl1.evaluation.internal.Formatting.significant;

import java.util.List;

/**
 * One plot, as SVG that stands alone. The viewer sets the text, so making it needs neither a
 * display nor a font.
 */
public final class Chart {
  public record Point(double x, double y) {}

  /** A rectangle, in the axes' units. */
  public record Box(double left, double right, double bottom, double top) {}

  /** How a line is drawn. The dashes are SVG's {@code stroke-dasharray}. */
  public record Pen(String colour, double width, String dashes) {
    String attributes() {
      return format("stroke='%s' stroke-width='%s' stroke-dasharray='%s'", colour, width, dashes);
    }
  }

  private static final int LEFT = 62;
  private static final int RIGHT = 16;
  private static final int TOP = 34;
  private static final int BELOW = 46;
  private static final int KEY_WIDTH = 112;
  private static final int KEY_HEIGHT = 18;
  private static final String INK = "#1c2733";

  private final String title;
  private final int width;
  private final int height;
  private final ChartAxis x;
  private final ChartAxis y;
  private final StringBuilder marks = new StringBuilder();
  private final StringBuilder legend = new StringBuilder();
  private int keys;

  /** The size is that of the plotting area. Titles and the legend lie around it. */
  public Chart(String title, int width, int height, ChartAxis x, ChartAxis y) {
    this.title = title;
    this.width = width;
    this.height = height;
    this.x = x;
    this.y = y;
  }

  /** A line with a key in the legend, drawn beneath those before it. NaN leaves a gap. */
  public Chart line(String name, Pen pen, List<Point> points) {
    StringBuilder path = new StringBuilder();
    StringBuilder dots = new StringBuilder();
    char move = 'M';
    for (Point point : points) {
      if (Double.isNaN(point.y())) {
        move = 'M';
        continue;
      }
      path.append(format("%s%.1f %.1f", move, across(point.x()), down(point.y())));
      dots.append(circle(name, point, pen.width() + 0.4, "fill='" + pen.colour() + "'"));
      move = 'L';
    }
    marks.insert(0, format("<path d='%s' fill='none' %s/>%s\n", path, pen.attributes(), dots));
    return key(name, "<path d='M0 0h20' " + pen.attributes() + "/>");
  }

  /** Upright lines from the bottom of the plot. */
  public Chart stems(String name, Pen pen, List<Point> points) {
    StringBuilder path = new StringBuilder();
    for (Point point : points) {
      path.append(format("M%.1f %sV%.1f", across(point.x()), height, down(point.y())));
    }
    marks.append(format("<path d='%s' %s/>\n", path, pen.attributes()));
    return key(name, "<path d='M10 -6v12' " + pen.attributes() + "/>");
  }

  public Chart dots(String name, String colour, List<Point> points) {
    return circles(name, 2.6, "fill='" + colour + "'", points);
  }

  /** Thousands of small dots, in few bytes. Those beyond the axes are left out. */
  public Chart specks(String name, String colour, double size, List<Point> points) {
    StringBuilder path = new StringBuilder();
    points.stream()
        .filter(this::holds)
        .forEach(at -> path.append(format("M%.1f %.1fh.1", across(at.x()), down(at.y()))));
    if (path.isEmpty()) {
      return this;
    }
    marks.append(
        format(
            "<path d='%s' stroke='%s' stroke-width='%s' stroke-linecap='round'/>\n",
            path, colour, size));
    return key(name, "<circle cx='10' r='2.6' fill='" + colour + "'/>");
  }

  /** Lines with no dots and one key, over all before them. Beyond the axes they have a gap. */
  public Chart paths(String name, Pen pen, List<List<Point>> paths) {
    StringBuilder path = new StringBuilder();
    for (List<Point> points : paths) {
      char move = 'M';
      for (Point point : points) {
        if (holds(point)) {
          path.append(format("%s%.1f %.1f", move, across(point.x()), down(point.y())));
        }
        move = holds(point) ? 'L' : 'M';
      }
    }
    marks.append(
        format("<path d='%s' fill='none' stroke-linecap='round' %s/>\n", path, pen.attributes()));
    return key(name, "<path d='M0 0h20' " + pen.attributes() + "/>");
  }

  public Chart rings(String name, List<Point> points) {
    return circles(name, 5, "fill='none' stroke='" + INK + "'", points);
  }

  /** Filled rectangles, such as bars or the cells of one shade in a map. */
  public Chart boxes(String name, String colour, List<Box> boxes) {
    StringBuilder path = new StringBuilder();
    for (Box box : boxes) {
      path.append(
          format(
              "M%.1f %.1fH%.1fV%.1fH%1$.1fz",
              across(box.left()), down(box.top()), across(box.right()), down(box.bottom())));
    }
    marks.append(format("<path d='%s' fill='%s' shape-rendering='crispEdges'/>\n", path, colour));
    return key(name, "<path d='M4 -6h16v12h-16z' stroke='#9aa6b2' fill='" + colour + "'/>");
  }

  /** One picture of several charts, each below the one before. */
  public static String stack(List<Chart> charts) {
    return grid(1, charts);
  }

  /** One picture of several charts, side by side. */
  public static String row(List<Chart> charts) {
    return grid(charts.size(), charts);
  }

  /** One picture of several charts, so many to a row. */
  public static String grid(int columns, List<Chart> charts) {
    StringBuilder parts = new StringBuilder();
    int left = 0;
    int top = 0;
    int right = 0;
    int bottom = 0;
    for (int i = 0; i < charts.size(); i++) {
      Chart chart = charts.get(i);
      left = i % columns == 0 ? 0 : left + charts.get(i - 1).fullWidth();
      top = i % columns == 0 ? bottom : top;
      parts.append(
          format(
              "<svg x='%s' y='%s' width='%s' height='%s'>%s</svg>\n",
              left, top, chart.fullWidth(), chart.fullHeight(), chart.svg()));
      right = Math.max(right, left + chart.fullWidth());
      bottom = Math.max(bottom, top + chart.fullHeight());
    }
    return format(
        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 %s %s'>\n%s</svg>\n",
        right, bottom, parts);
  }

  public String svg() {
    return format(
        """
        <svg xmlns='http://www.w3.org/2000/svg' viewBox='%s %s %s %s' role='img' aria-label="%s" \
        font-family='system-ui, sans-serif' font-size='11.5' fill='#4d5b6a' stroke-linejoin='round'>
        <rect x='%1$s' y='%2$s' width='%3$s' height='%4$s' fill='#fff'/>
        <text y='-13' font-size='14' font-weight='600' fill='%s'>%5$s</text>
        %s%s%s</svg>
        """,
        -LEFT, -TOP, fullWidth(), fullHeight(), escape(title), INK, axes(), marks, legend);
  }

  private int fullWidth() {
    return LEFT + width + RIGHT;
  }

  private int fullHeight() {
    return TOP + height + BELOW + KEY_HEIGHT * ((keys + keysInRow() - 1) / keysInRow()) + 4;
  }

  private String axes() {
    StringBuilder grid = new StringBuilder();
    StringBuilder labels = new StringBuilder();
    for (double tick : x.ticks()) {
      grid.append(format("M%.1f 0V%s", across(tick), height));
      labels.append(text(across(tick), height + 16, "middle", significant(tick, 3)));
    }
    for (double tick : y.ticks()) {
      grid.append(format("M0 %.1fH%s", down(tick), width));
      labels.append(text(-6, down(tick) + 4, "end", significant(tick, 3)));
    }
    labels.append(text(width / 2.0, height + 33, "middle", x.title()));
    return format(
        "<path d='%s' stroke='#e6eaee'/><path d='M0 0V%sH%s' fill='none' stroke='#9aa6b2'/>%s"
            + "<g transform='rotate(-90)'>%s</g>\n",
        grid, height, width, labels, text(-height / 2.0, 15 - LEFT, "middle", y.title()));
  }

  private Chart circles(String name, double radius, String paint, List<Point> points) {
    points.forEach(point -> marks.append(circle(name, point, radius, paint)));
    return key(name, format("<circle cx='10' r='%s' %s/>", radius, paint));
  }

  /** A mark that tells its values when the pointer rests on it. */
  private String circle(String name, Point point, double radius, String paint) {
    return format(
        "<circle cx='%.1f' cy='%.1f' r='%.1f' %s><title>%s: %s at %s</title></circle>",
        across(point.x()),
        down(point.y()),
        radius,
        paint,
        escape(name),
        significant(point.y(), 3),
        significant(point.x(), 3));
  }

  private Chart key(String name, String symbol) {
    int left = keys % keysInRow() * KEY_WIDTH - 30;
    int top = height + BELOW + keys / keysInRow() * KEY_HEIGHT + 6;
    legend.append(
        format(
            "<g transform='translate(%s %s)'>%s%s</g>\n",
            left, top, symbol, text(25, 4, "start", name)));
    keys++;
    return this;
  }

  private int keysInRow() {
    return (30 + width + RIGHT) / KEY_WIDTH;
  }

  private boolean holds(Point point) {
    return point.x() >= x.low()
        && point.x() <= x.high()
        && point.y() >= y.low()
        && point.y() <= y.high();
  }

  private double across(double value) {
    return width * x.share(value);
  }

  private double down(double value) {
    return height * (1 - y.share(value));
  }

  private static String text(double left, double top, String anchor, String words) {
    return format(
        "<text x='%.1f' y='%.1f' text-anchor='%s'>%s</text>", left, top, anchor, escape(words));
  }
}
