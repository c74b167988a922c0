package io.srtl1.radar.internal.points;

import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a column of a point cloud may hold, with its usual names in lower case and no spaces. */
enum Quantity {
  FRAME("frame(id|idx|index|no|nr|num|number|count|counter)?|fn", Map.of()),
  /** A point's place in its frame, from 0. */
  POINT("point(id|idx|index|no|num|number)?|detobj|rowinframe", Map.of()),
  TIME(
      "t|ts|(abs|unix|epoch|elapsed|rel|date|host|frame|utc)?(time|timestamp)|stamp|capturedat",
      Map.of("s", 1.0, "sec", 1.0, "seconds", 1.0, "ms", 1e-3, "us", 1e-6, "ns", 1e-9)),
  X("(pos|position|point)?x(pos|coord)?|right|left", lengths()),
  Y("(pos|position|point)?y(pos|coord)?|ahead", lengths()),
  Z("(pos|position|point)?z(pos|coord)?|up|down", lengths()),
  RANGE("r|rng|range|dist|distance", lengths()),
  AZIMUTH("az|azi|azim|azimuth(angle)?|angle|bearing", angles()),
  ELEVATION("el|ele|elv|elev|elevation(angle)?", angles()),
  SPEED(
      "v|vr|dop|doppler|rangerate|(radial|doppler)?(vel|velocity|speed)",
      Map.of(
          "ms",
          1.0,
          "mps",
          1.0,
          "cms",
          0.01,
          "mms",
          1e-3,
          "kmh",
          1 / 3.6,
          "bin",
          Column.BINS,
          "bins",
          Column.BINS,
          "idx",
          Column.BINS,
          "index",
          Column.BINS)),
  SNR("snr", levels()),
  POWER("intensity|power|pwr|peak(val|value)?|energy|strength", levels());

  private final Pattern pattern;
  private final Map<String, Double> units;

  Quantity(String names, Map<String, Double> units) {
    this.units = units;
    pattern =
        Pattern.compile("(?:" + names + ")(?<unit>|" + String.join("|", units.keySet()) + ")");
  }

  /** Null if the name is not one of this. NaN if it states no unit, and else the unit's size. */
  @Nullable Double unitIn(String name) {
    Matcher match = pattern.matcher(name);
    return match.matches() ? units.getOrDefault(match.group("unit"), Double.NaN) : null;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }

  private static Map<String, Double> lengths() {
    return Map.of("m", 1.0, "meters", 1.0, "metres", 1.0, "cm", 0.01, "mm", 0.001);
  }

  private static Map<String, Double> angles() {
    double degree = Math.PI / 180;
    return Map.of("rad", 1.0, "radians", 1.0, "deg", degree, "degree", degree, "degrees", degree);
  }

  private static Map<String, Double> levels() {
    return Map.of("db", 1.0, "dbm", 1.0, "linear", Column.LINEAR);
  }
}
