package io.srtl1.radar.internal.points;

import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One column of a point cloud's table.
 *
 * @param index counted from 0
 * @param name as {@link #plain} gives it
 * @param unit in metres, radians, seconds or dB; one of the constants here; or NaN if not stated
 */
record Column(int index, String name, Quantity quantity, double unit) {
  /** The unit of a speed that is counted in Doppler bins. */
  static final double BINS = Double.POSITIVE_INFINITY;

  /** The unit of a power that is not in dB. */
  static final double LINEAR = Double.NEGATIVE_INFINITY;

  private static final Pattern NOT_OF_A_NAME = Pattern.compile("^field\\.|[^a-z\\d]");

  /** Null if the heading names nothing that a point has. */
  static @Nullable Column of(int index, String heading) {
    String name = plain(heading);
    for (Quantity quantity : Quantity.values()) {
      Double unit = quantity.unitIn(name);
      if (unit != null) {
        Column column = new Column(index, name, quantity, unit);
        return name.matches("(left|down).*") ? column.times(-1) : column;
      }
    }
    return null;
  }

  /** Its letters and digits, in lower case. ROS puts "field." before each name. */
  static String plain(String heading) {
    String text = heading.toLowerCase(Locale.ROOT).replace("°", "deg").replace('µ', 'u');
    return NOT_OF_A_NAME.matcher(text).replaceAll("");
  }

  boolean hasUnit() {
    return !Double.isNaN(unit);
  }

  Column in(double other) {
    return new Column(index, name, quantity, other);
  }

  Column as(Quantity other) {
    return new Column(index, name, other, unit);
  }

  Column times(double factor) {
    return in(Double.isFinite(unit) ? factor * unit : factor);
  }

  /** The flag that gives it a meaning. */
  String flag(String meaning) {
    return "--columns " + (index + 1) + "=" + meaning;
  }
}
