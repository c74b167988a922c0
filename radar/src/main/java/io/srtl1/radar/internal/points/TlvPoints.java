package io.srtl1.radar.internal.points;

import static io.srtl1.radar.internal.points.CloudFrame.decibels;
import static io.srtl1.radar.internal.points.CloudFrame.point;
import static io.srtl1.radar.internal.points.CloudFrame.spherical;
import static java.util.Objects.requireNonNullElse;

import io.srtl1.core.internal.Limits;
import io.srtl1.radar.internal.points.Dialect.Tlv;
import io.srtl1.schemas.CloudPoint;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the points in a frame's TLVs. Types that hold no points are passed over. */
final class TlvPoints {
  /** What a payload holds: so many bytes of units, and then so many for each point. */
  private enum Layout {
    CARTESIAN(0, 16),
    SPHERICAL(0, 16),
    /** That of SDK 1 and 2. */
    FIXED_POINT(4, 12),
    PACKED_CARTESIAN(20, 10),
    PACKED_SPHERICAL(20, 8),
    /** The SNR and noise of the points before it. */
    SIDE_INFO(0, 4);

    private final int unitBytes;
    private final int pointBytes;

    Layout(int unitBytes, int pointBytes) {
      this.unitBytes = unitBytes;
      this.pointBytes = pointBytes;
    }
  }

  /** No board sees so far, in metres. Floats that have slipped by a byte mostly do. */
  private static final float FARTHEST_M = 10_000;

  private final double speedStepMps;
  private final Remarks remarks;

  TlvPoints(DemoConfig config, Remarks remarks) {
    speedStepMps = config.speedStepMps();
    this.remarks = remarks;
  }

  /** Null if the payloads are not what their types say. */
  @Nullable List<CloudPoint> read(Dialect dialect, List<Tlv> tlvs) {
    List<CloudPoint> points = new ArrayList<>();
    int latest = 0;
    for (Tlv tlv : tlvs) {
      Layout layout = layout(dialect, tlv);
      ByteBuffer bytes = tlv.payload();
      if (layout == null || bytes.limit() == 0) {
        continue;
      }
      int count = (bytes.limit() - layout.unitBytes) / layout.pointBytes;
      if (bytes.limit() < layout.unitBytes
          || bytes.limit() != layout.unitBytes + count * layout.pointBytes) {
        return null;
      } else if (layout != Layout.SIDE_INFO) {
        latest = points.size();
        for (int i = 0; i < count; i++) {
          points.add(pointAt(layout, bytes, layout.unitBytes + i * layout.pointBytes));
        }
      } else if (count == points.size() - latest) {
        for (int i = 0; i < count; i++) {
          points.get(latest + i).setSnrDb(bytes.getShort(i * layout.pointBytes) / 10f);
        }
      }
    }
    return points.size() > Limits.CLOUD_POINTS || areAbsurd(points) ? null : points;
  }

  static boolean areAbsurd(List<CloudPoint> points) {
    return points.stream().anyMatch(TlvPoints::isAbsurd);
  }

  /** The same type means different things in different firmware. */
  private static @Nullable Layout layout(Dialect dialect, Tlv tlv) {
    if (dialect == Dialect.PEOPLE_COUNTING) {
      return tlv.type() == 6 ? Layout.PACKED_SPHERICAL : null;
    }
    boolean scanner = dialect == Dialect.AREA_SCANNER;
    return switch (tlv.type()) {
      case 1 ->
          scanner
              ? Layout.SPHERICAL
              : isFixedPoint(tlv.payload()) ? Layout.FIXED_POINT : Layout.CARTESIAN;
      case 7 -> Layout.SIDE_INFO;
      case 8 -> scanner ? Layout.CARTESIAN : null;
      case 9 -> scanner ? Layout.SIDE_INFO : null;
      case 301 -> Layout.PACKED_CARTESIAN;
      case 1000 -> Layout.SPHERICAL;
      case 1020 -> Layout.PACKED_SPHERICAL;
      default -> null;
    };
  }

  /** It starts with its count and its binary places. As a float, those would be under 1e-38. */
  private static boolean isFixedPoint(ByteBuffer bytes) {
    return bytes.limit() >= 4
        && bytes.limit() == 4 + 12 * bytes.getChar(0)
        && bytes.getChar(2) < 32;
  }

  private CloudPoint pointAt(Layout layout, ByteBuffer bytes, int at) {
    return switch (layout) {
      case CARTESIAN ->
          point(
              bytes.getFloat(at),
              bytes.getFloat(at + 4),
              bytes.getFloat(at + 8),
              bytes.getFloat(at + 12),
              Double.NaN);
      case SPHERICAL ->
          spherical(
              bytes.getFloat(at),
              bytes.getFloat(at + 4),
              bytes.getFloat(at + 8),
              bytes.getFloat(at + 12),
              Double.NaN);
      case FIXED_POINT -> fixedPoint(bytes, at);
      case PACKED_CARTESIAN ->
          point(
              bytes.getFloat(0) * bytes.getShort(at),
              bytes.getFloat(0) * bytes.getShort(at + 2),
              bytes.getFloat(0) * bytes.getShort(at + 4),
              bytes.getFloat(4) * bytes.getShort(at + 6),
              bytes.getFloat(8) * Byte.toUnsignedInt(bytes.get(at + 8)));
      case PACKED_SPHERICAL ->
          spherical(
              bytes.getFloat(12) * bytes.getChar(at + 4),
              bytes.getFloat(4) * bytes.get(at + 1),
              bytes.getFloat(0) * bytes.get(at),
              bytes.getFloat(8) * bytes.getShort(at + 2),
              decibels(bytes.getFloat(16) * bytes.getChar(at + 6)));
      case SIDE_INFO -> throw new IllegalArgumentException("Side information holds no points.");
    };
  }

  private CloudPoint fixedPoint(ByteBuffer bytes, int at) {
    remarks.say("is from SDK 1 or 2, so snrDb is a point's peak value in dB, and no true SNR.");
    if (Double.isNaN(speedStepMps)) {
      remarks.say("has speeds in Doppler bins, which are left out. They need the board's .cfg.");
    }
    double unitM = Math.scalb(1.0, -bytes.getChar(2));
    return point(
        unitM * bytes.getShort(at + 6),
        unitM * bytes.getShort(at + 8),
        unitM * bytes.getShort(at + 10),
        speedStepMps * bytes.getShort(at + 2),
        decibels(bytes.getChar(at + 4)));
  }

  private static boolean isAbsurd(CloudPoint point) {
    float speed = requireNonNullElse(point.getRadialVelocityMps(), 0f);
    return Math.abs(point.getXM()) + Math.abs(point.getYM()) + Math.abs(point.getZM()) > FARTHEST_M
        || Math.abs(speed) > FARTHEST_M;
  }
}
