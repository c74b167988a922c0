package io.srtl1.radar.internal.points;

import static io.srtl1.radar.internal.points.Quantity.AZIMUTH;
import static io.srtl1.radar.internal.points.Quantity.ELEVATION;
import static io.srtl1.radar.internal.points.Quantity.POWER;
import static io.srtl1.radar.internal.points.Quantity.SNR;
import static io.srtl1.radar.internal.points.Quantity.X;
import static io.srtl1.radar.internal.points.Quantity.Y;
import static java.util.Objects.requireNonNull;

import io.srtl1.formats.internal.Refusal;
import io.srtl1.formats.internal.Timestamps;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Settles the axes and units that a header leaves open, from the first rows. What the values do not
 * prove is said, or refused.
 *
 * @param values a column's finite values in those rows
 */
record ColumnUnits(
    Path file,
    ColumnChoice choice,
    Function<Column, double[]> values,
    DemoConfig config,
    Remarks remarks) {

  /** TI's demos see less far, so larger values are in some other unit. */
  private static final double FARTHEST_M = 300;

  /** An angle in radians is no larger, even counted round the full circle. */
  static final double MOST_RADIANS = 6.3;

  /** So many points, all within some degrees of the boresight, are not what a radar sees. */
  private static final int POINTS_TO_TELL_RADIANS = 20;

  /** More than a 12-bit converter gives for a usual echo. */
  private static final double MOST_USUAL_SNR_DB = 70;

  /** No power that a board reports is so many dB. */
  private static final double MOST_DB = 200;

  /** Frames come more often than every 10 s, and less often than every 10 ms. */
  private static final double LONGEST_STEP_S = 10;

  /** Each column with a unit. One that cannot be used is left out. */
  Map<Quantity, Column> settle(Map<Quantity, Column> chosen) {
    Map<Quantity, Column> columns = new EnumMap<>(chosen);
    if (columns.containsKey(SNR)) {
      columns.remove(POWER);
    }
    if (columns.containsKey(X) && columns.containsKey(Y) && !choice.statesAxes()) {
      orient(columns, requireNonNull(columns.get(X)), requireNonNull(columns.get(Y)));
    }
    columns.replaceAll((quantity, column) -> column.in(unit(column, chosen)));
    columns.values().removeIf(column -> !column.hasUnit());
    return columns;
  }

  private void orient(Map<Quantity, Column> columns, Column x, Column y) {
    Column ahead = choice.isRos() ? x : y;
    Column across = choice.isRos() ? y : x;
    if (shareBelowZero(ahead) > 0.1 && shareBelowZero(across) < 0.01) {
      throw Refusal.of(
          file,
          "would have points behind the radar, so its axes are unclear. Give %s,%s=left for ROS's, or %s,%s=ahead for TI's.",
          x.flag("ahead"),
          y.index() + 1,
          x.flag("right"),
          y.index() + 1);
    } else if (choice.isRos()) {
      remarks.say("has the columns of ROS, so its x is taken as ahead and its y as to the left.");
      columns.put(Y, x.as(Y));
      columns.put(X, y.as(X).times(-1));
    }
  }

  private double unit(Column column, Map<Quantity, Column> all) {
    if (column.unit() == Column.BINS) {
      return binWidth(column);
    } else if (column.quantity() == POWER) {
      return powerUnit(column);
    } else if (column.hasUnit()) {
      return column.unit();
    }
    return switch (column.quantity()) {
      case FRAME, POINT, POWER -> 1;
      case TIME -> timeUnit(column);
      case X, Y, Z, RANGE -> lengthUnit(column);
      case AZIMUTH, ELEVATION ->
          angleUnit(Stream.of(AZIMUTH, ELEVATION).map(all::get).filter(Objects::nonNull).toList());
      case SPEED -> areWhole(values.apply(column)) ? binWidth(column) : 1;
      case SNR -> snrUnit(column);
    };
  }

  private double timeUnit(Column column) {
    double[] times = values.apply(column);
    double step =
        median(
            IntStream.range(1, times.length)
                .mapToDouble(i -> times[i] - times[i - 1])
                .filter(change -> change > 0));
    double unit = times.length == 0 ? 1 : Timestamps.unixUnit(times[0]);
    if (!(step * unit >= LONGEST_STEP_S)) {
      return unit;
    } else if (step < 1000 * LONGEST_STEP_S && unit == 1) {
      remarks.say(
          "has times %s apart, which are taken as ms. If not, give %s."
              .formatted((float) step, column.flag("time:s")));
      return 1e-3;
    }
    remarks.say(
        "has times %s apart, which are left out. Give their unit, as in %s."
            .formatted((float) step, column.flag("time:us")));
    return Double.NaN;
  }

  private double lengthUnit(Column column) {
    double usual = median(Arrays.stream(values.apply(column)).map(Math::abs));
    if (usual > FARTHEST_M) {
      throw Refusal.of(
          file,
          "has a %s of about %s, which seems not to be in metres. Give each length its unit, as in %s.",
          column.quantity(),
          Math.round(usual),
          column.flag(column.quantity() + ":mm"));
    }
    return 1;
  }

  /** The two angles share a unit. */
  private double angleUnit(List<Column> angles) {
    Column first = angles.get(0);
    Optional<Column> stated = angles.stream().filter(Column::hasUnit).findFirst();
    if (stated.isPresent()) {
      return Math.abs(stated.get().unit());
    } else if (angles.stream()
        .flatMapToDouble(column -> Arrays.stream(values.apply(column)))
        .anyMatch(angle -> Math.abs(angle) > MOST_RADIANS)) {
      return Math.PI / 180;
    } else if (values.apply(first).length < POINTS_TO_TELL_RADIANS
        || Arrays.stream(values.apply(first)).anyMatch(angle -> Math.abs(angle) > 3.15)) {
      throw Refusal.of(
          file,
          "has angles that may be degrees or radians. Give %s or :rad.",
          first.flag("azimuth:deg"));
    }
    remarks.say(
        "has no angle over pi, so they are taken as radians. For degrees, give %s."
            .formatted(first.flag("azimuth:deg")));
    return 1;
  }

  private double binWidth(Column column) {
    if (Double.isNaN(config.speedStepMps())) {
      remarks.say(
          "has speeds in whole Doppler bins, which are left out. Give the board's .cfg with --radar, or the m/s of a bin as in '%s'."
              .formatted(column.flag("speed*0.13")));
    }
    return config.speedStepMps();
  }

  private double snrUnit(Column column) {
    double[] snrs = values.apply(column);
    if (!(median(Arrays.stream(snrs)) > MOST_USUAL_SNR_DB)) {
      return Arrays.stream(snrs).anyMatch(snr -> snr > MOST_DB) ? asLinear(column) : 1;
    } else if (choice.has("noise") && Arrays.stream(snrs).allMatch(snr -> snr % 1 == 0)) {
      remarks.say("has large whole SNRs beside a noise, so they are taken as TI's tenths of a dB.");
      return 0.1;
    } else if (Arrays.stream(snrs).anyMatch(snr -> snr > MOST_DB)) {
      return asLinear(column);
    }
    remarks.say(
        "has SNRs too large to be true ones. They are taken as powers in dB; if they are not in dB, give %s."
            .formatted(column.flag("snr:linear")));
    return 1;
  }

  private double asLinear(Column column) {
    remarks.say(
        "has SNRs too large for dB, so they are taken as ratios. For tenths of a dB, give '%s'."
            .formatted(column.flag("snr*0.1")));
    return Column.LINEAR;
  }

  /** The driver for ROS has taken the logarithm already. */
  private double powerUnit(Column column) {
    boolean inDb = choice.isRos() || shareBelowZero(column) > 0;
    double unit = column.hasUnit() ? column.unit() : inDb ? 1 : Column.LINEAR;
    remarks.say(
        "has no SNR, so snrDb is its %s%s."
            .formatted(
                column.name(), unit == Column.LINEAR ? ", turned into dB" : ", taken as dB"));
    return unit;
  }

  private double shareBelowZero(Column column) {
    return Arrays.stream(values.apply(column)).map(v -> v < 0 ? 1 : 0).average().orElse(0);
  }

  /** One or two whole values may be the round speeds of a made-up scene. */
  private static boolean areWhole(double[] speeds) {
    return Arrays.stream(speeds).allMatch(speed -> speed % 1 == 0)
        && Arrays.stream(speeds).map(speed -> speed + 0.0).distinct().count() > 2;
  }

  private static double median(DoubleStream values) {
    double[] sorted = values.sorted().toArray();
    return sorted.length == 0 ? Double.NaN : sorted[sorted.length / 2];
  }
}
