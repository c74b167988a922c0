package io.srtl1.tracking.internal.filter;

import io.srtl1.core.internal.Point;
import io.srtl1.tracking.internal.Stored;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/** The coordinates that a target is followed in. Their order is stored. */
enum Space {
  /** Azimuth, in degrees. */
  BEARING(1, false),
  /** Azimuth and elevation, in degrees. */
  DIRECTION(2, false),
  /** x and y, in metres. */
  PLANE(2, true),
  /** x, y and z, in metres. */
  VOLUME(3, true),
  /** The range alone, as y on a plane whose x is 0. */
  RANGE(2, true);

  static final double[] X = {1, 0, 0};
  static final double[] Y = {0, 1, 0};
  static final double[] Z = {0, 0, 1};

  final int axes;
  final boolean ranged;

  Space(int axes, boolean ranged) {
    this.axes = axes;
    this.ranged = ranged;
  }

  static Space of(Point plot) {
    boolean flat = plot.elevationDeg() == null;
    if (plot.rangeM() == null) {
      return flat ? BEARING : DIRECTION;
    }
    return !plot.hasAngle() ? RANGE : flat ? PLANE : VOLUME;
  }

  static Space read(Stored.Input in) throws IOException {
    if (in.version() >= 3) {
      return values()[in.readByte()];
    }
    int axes = in.readByte();
    boolean ranged = in.readBoolean();
    return Arrays.stream(values())
        .filter(space -> space.axes == axes && space.ranged == ranged)
        .findFirst()
        .orElseThrow(() -> new IOException("A track has " + axes + " axes."));
  }

  void write(Stored.Output out) {
    out.writeByte(List.of(values()).indexOf(this));
  }

  /** The same direction, from -180 to 180. */
  static double wrap(double degrees) {
    return degrees - 360 * Math.rint(degrees / 360);
  }

  /** a - b for one element of a state, the short way round if that is an azimuth. */
  double difference(int element, double a, double b) {
    return element == 0 && !ranged ? wrap(a - b) : a - b;
  }
}
