package io.srtl1.core.internal.calibration;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.InvalidInputException;
import io.srtl1.core.internal.ComplexVector;
import io.srtl1.core.internal.Limits;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;

/** Which channel carries each element, and which elements count. Calibration keeps both. */
public record Wiring(int channels, int[] channelMap, int[] masked, int[] active) {

  public static Wiring of(AntennaArray array) {
    return new Wiring(array.channels(), array.channelMap(), array.masked(), array.activeElements());
  }

  /** Element m on channel m. */
  static Wiring straight(int channels) {
    Limits.checkShape(channels, 1);
    int[] all = IntStream.range(0, channels).toArray();
    return new Wiring(channels, all, new int[0], all);
  }

  /** The unmasked elements' samples. */
  ComplexVector gather(float[] iq) {
    if (iq.length != 2 * channels) {
      throw new InvalidInputException(
          "A snapshot has %s channels, not %s.".formatted(iq.length / 2, channels));
    }
    return gather(iq, 0);
  }

  private ComplexVector gather(float[] iq, int snapshot) {
    ComplexVector y = new ComplexVector(active.length);
    for (int m = 0; m < active.length; m++) {
      int at = 2 * (snapshot * channels + channelMap[active[m]]);
      y.set(m, iq[at], iq[at + 1]);
    }
    return y;
  }

  /** The inverse of {@link #gather(float[])}, with zeros in the other channels. */
  float[] scatter(ComplexVector y) {
    float[] iq = new float[2 * channels];
    for (int m = 0; m < active.length; m++) {
      iq[2 * channelMap[active[m]]] = (float) y.re()[m];
      iq[2 * channelMap[active[m]] + 1] = (float) y.im()[m];
    }
    return iq;
  }

  /**
   * A pooled block as one snapshot: its leading component. That is a sum of the same waves, with
   * their energy from the whole block and the noise of one snapshot.
   */
  public ComplexVector scene(float[] iq, int snapshots) {
    if (snapshots == 1) {
      return gather(iq);
    }
    SweepPoint leading =
        SweepPoint.fit(0, IntStream.range(0, snapshots).mapToObj(t -> gather(iq, t)).toList());
    double energy = leading.energy() - leading.leftBy(leading.response());
    return Vectors.scaled(Math.sqrt(energy), leading.response());
  }

  /** Whether the unmasked elements hold something, and nothing that is not finite. */
  boolean isUsable(float[] iq) {
    return isUsable(gather(iq).energy());
  }

  /** The same for a block of snapshots, which must also have the right length. */
  public boolean isUsable(float[] iq, int snapshots) {
    return iq.length == 2L * channels * snapshots
        && isUsable(IntStream.range(0, snapshots).mapToDouble(t -> gather(iq, t).energy()).sum());
  }

  private static boolean isUsable(double energy) {
    return energy > 0 && Double.isFinite(energy);
  }

  /**
   * A sweep does not know its source's gain or phase. So what it measures is scaled to a mean
   * element power of 1, and turned so that the first element is real.
   */
  static ComplexVector standard(ComplexVector vector) {
    double scale = Math.sqrt(vector.length() / vector.energy());
    double phase = StrictMath.atan2(vector.im()[0], vector.re()[0]);
    ComplexVector turned = new ComplexVector(vector.length());
    turned.add(scale * StrictMath.cos(phase), -scale * StrictMath.sin(phase), vector);
    return turned;
  }

  /** Starts an array with a column for each point. */
  AntennaArray.Builder table(String name, List<SweepPoint> points) {
    double[] angles = points.stream().mapToDouble(SweepPoint::angleDeg).toArray();
    return array(name, angles, points.stream().map(SweepPoint::response).toList());
  }

  /** Starts an array with these steering vectors. The rows of masked elements are zero. */
  AntennaArray.Builder array(String name, double[] anglesDeg, List<ComplexVector> columns) {
    Limits.checkShape(channelMap.length, anglesDeg.length);
    ZMatrixRMaj manifold = new ZMatrixRMaj(channelMap.length, anglesDeg.length);
    for (int n = 0; n < anglesDeg.length; n++) {
      ComplexVector column = standard(columns.get(n));
      for (int m = 0; m < active.length; m++) {
        manifold.set(active[m], n, column.re()[m], column.im()[m]);
      }
    }
    return AntennaArray.builder(name)
        .anglesDeg(anglesDeg)
        .manifold(manifold)
        .channelMap(channelMap)
        .channels(channels)
        .masked(masked);
  }
}
