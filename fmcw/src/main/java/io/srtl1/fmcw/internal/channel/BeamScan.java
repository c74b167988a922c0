package io.srtl1.fmcw.internal.channel;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.internal.ArrayGeometry;
import io.srtl1.core.internal.Geometry;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;

/**
 * A coarse beamformer for an upright, flat array. It tells how well one plane wave fits a cell, and
 * roughly from where. It gives no angle to the user. For one thread.
 */
final class BeamScan {
  /** Steps in a beamwidth. Between two steps, a wave loses at most 1.3% on each axis. */
  private static final int STEPS = 8;

  private static final int MOST_BEAMS = 1 << 17;
  private static final int MOST_WEIGHTS = 1 << 20;

  /**
   * The strongest beam.
   *
   * @param across the direction's cosine along x, times the array's phase sign; up is the same for
   *     z
   * @param unexplained the share of the energy that this wave leaves
   * @param energy the mean over the elements
   */
  record Beam(double across, double up, double unexplained, double energy) {}

  private final int[] channels;
  private final double[] inverseGains;
  private final double[] heights;
  private final int[] rowOf;
  private final double[] across;
  private final double[] up;
  private final Weights byElement;
  private final Weights byRow;
  private final float[][] rowRe;
  private final float[][] rowIm;
  private final float[] beamRe;
  private final float[] beamIm;

  /** exp(-j pi position cosine), with a row for each position. */
  private record Weights(float[][] re, float[][] im) {
    static Weights of(double[] positions, double[] cosines) {
      float[][] re = new float[positions.length][cosines.length];
      float[][] im = new float[positions.length][cosines.length];
      for (int m = 0; m < positions.length; m++) {
        for (int n = 0; n < cosines.length; n++) {
          re[m][n] = (float) StrictMath.cos(Math.PI * positions[m] * cosines[n]);
          im[m][n] = (float) -StrictMath.sin(Math.PI * positions[m] * cosines[n]);
        }
      }
      return new Weights(re, im);
    }
  }

  private BeamScan(AntennaArray array, Geometry active) {
    int[] map = array.channelMap();
    channels = Arrays.stream(array.activeElements()).map(element -> map[element]).toArray();
    inverseGains = inverseGains(array, active);
    heights = Arrays.stream(active.z()).map(z -> z + 0.0).sorted().distinct().toArray();
    rowOf =
        Arrays.stream(active.z()).mapToInt(z -> Arrays.binarySearch(heights, z + 0.0)).toArray();
    across = cosines(active.width());
    up = cosines(active.height());
    byElement = Weights.of(active.x(), across);
    byRow = Weights.of(heights, up);
    rowRe = new float[heights.length][across.length];
    rowIm = new float[heights.length][across.length];
    beamRe = new float[across.length];
    beamIm = new float[across.length];
  }

  /** Empty if the array has no positions, has depth, or is too wide to scan. */
  static Optional<BeamScan> of(AntennaArray array) {
    return ArrayGeometry.of(array)
        .map(all -> all.select(array.activeElements()))
        .filter(active -> !active.hasDepth())
        .filter(active -> beams(active.width()) * beams(active.height()) <= MOST_BEAMS)
        .filter(
            active -> beams(active.width() + active.height()) * active.elements() <= MOST_WEIGHTS)
        .map(active -> new BeamScan(array, active));
  }

  int elements() {
    return channels.length;
  }

  Beam strongest(double[] iq) {
    double[] y = new double[2 * channels.length];
    for (int m = 0; m < channels.length; m++) {
      System.arraycopy(iq, 2 * channels[m], y, 2 * m, 2);
      Phasors.multiply(y, m, inverseGains[2 * m], inverseGains[2 * m + 1]);
    }
    double energy = Phasors.energy(y);
    sumRows(y, 1 / Math.sqrt(energy * channels.length));
    Beam best = new Beam(0, 0, 1, energy / channels.length);
    for (int j = 0; j < up.length; j++) {
      Arrays.fill(beamRe, 0);
      Arrays.fill(beamIm, 0);
      for (int row = 0; row < heights.length; row++) {
        addTimes(rowRe[row], rowIm[row], byRow.re[row][j], byRow.im[row][j], beamRe, beamIm);
      }
      for (int i = 0; i < across.length; i++) {
        double unexplained = 1 - (beamRe[i] * beamRe[i] + beamIm[i] * beamIm[i]);
        if (unexplained < best.unexplained && across[i] * across[i] + up[j] * up[j] <= 1) {
          best = new Beam(across[i], up[j], unexplained, best.energy);
        }
      }
    }
    return best;
  }

  private void sumRows(double[] y, double scale) {
    for (int row = 0; row < heights.length; row++) {
      Arrays.fill(rowRe[row], 0);
      Arrays.fill(rowIm[row], 0);
    }
    for (int m = 0; m < channels.length; m++) {
      float re = (float) (y[2 * m] * scale);
      float im = (float) (y[2 * m + 1] * scale);
      addTimes(byElement.re[m], byElement.im[m], re, im, rowRe[rowOf[m]], rowIm[rowOf[m]]);
    }
  }

  private static void addTimes(
      float[] re, float[] im, float byRe, float byIm, float[] sumRe, float[] sumIm) {
    for (int i = 0; i < re.length; i++) {
      float r = re[i];
      float q = im[i];
      sumRe[i] += r * byRe - q * byIm;
      sumIm[i] += r * byIm + q * byRe;
    }
  }

  /** Undoes the phase errors that a calibrated array has near broadside. */
  private static double[] inverseGains(AntennaArray array, Geometry active) {
    double[] angles = array.anglesDeg();
    int ahead = 0;
    for (int n = 0; n < angles.length; n++) {
      ahead = Math.abs(angles[n]) < Math.abs(angles[ahead]) ? n : ahead;
    }
    ZMatrixRMaj manifold = array.manifold();
    int[] elements = array.activeElements();
    double[] inverse = new double[2 * elements.length];
    for (int m = 0; m < elements.length; m++) {
      double measured =
          StrictMath.atan2(
              manifold.getImag(elements[m], ahead), manifold.getReal(elements[m], ahead));
      inverse[2 * m] = 1;
      Phasors.turn(inverse, m, active.phase(m, angles[ahead]) - measured);
    }
    return inverse;
  }

  private static double beams(double extent) {
    return extent == 0 ? 1 : 2 * Math.ceil(STEPS * (extent + 1) / 2) + 1;
  }

  private static double[] cosines(double extent) {
    int half = (int) beams(extent) / 2;
    return IntStream.rangeClosed(-half, half)
        .mapToDouble(i -> (double) i / Math.max(1, half))
        .toArray();
  }
}
