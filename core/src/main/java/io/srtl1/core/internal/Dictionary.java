package io.srtl1.core.internal;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.InvalidInputException;
import io.srtl1.core.internal.sparse.Atoms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.ZMatrixRMaj;

/** D: the unmasked rows of an array's manifold, each column scaled to norm 1. Immutable. */
public final class Dictionary implements Atoms {
  private final double[] anglesDeg;
  private final double[] elevationsDeg;
  private final boolean closed;
  private final ComplexVector[] atoms;
  private final double[] norms;
  private final int[] channels;
  private final int snapshotLength;

  /** The array's angles, at elevation 0. */
  public Dictionary(AntennaArray array) {
    int[] active = array.activeElements();
    int[] channelMap = array.channelMap();
    ZMatrixRMaj manifold = array.manifold();
    anglesDeg = array.anglesDeg();
    elevationsDeg = new double[0];
    closed = array.positions().isEmpty() && closesACircle(anglesDeg);
    channels = Arrays.stream(active).map(element -> channelMap[element]).toArray();
    snapshotLength = 2 * array.channels();
    atoms = new ComplexVector[anglesDeg.length];
    norms = new double[anglesDeg.length];
    for (int n = 0; n < atoms.length; n++) {
      ComplexVector atom = new ComplexVector(active.length);
      for (int m = 0; m < active.length; m++) {
        atom.set(m, manifold.getReal(active[m], n), manifold.getImag(active[m], n));
      }
      norms[n] = Math.sqrt(atom.energy());
      atom.assign(1 / norms[n], atom);
      atoms[n] = atom;
    }
  }

  private Dictionary(Dictionary level, Geometry geometry, double[] elevationsDeg) {
    anglesDeg = level.anglesDeg;
    this.elevationsDeg = elevationsDeg;
    closed = level.closed;
    channels = level.channels;
    snapshotLength = level.snapshotLength;
    norms = level.norms;
    atoms = new ComplexVector[anglesDeg.length * elevationsDeg.length];
    Arrays.setAll(
        atoms, n -> geometry.raise(level.atom(n % azimuths()), angleDeg(n), elevationDeg(n)));
  }

  /**
   * The array's whole grid: all its angles at the lowest elevation, then at the next, and so on.
   */
  public static Dictionary ofEveryDirection(AntennaArray array) {
    Dictionary level = new Dictionary(array);
    double[] elevations = array.elevationsDeg();
    return elevations.length == 0
        ? level
        : new Dictionary(level, ArrayGeometry.ofActive(array).orElseThrow(), elevations);
  }

  /** M: the unmasked elements. */
  @Override
  public int elements() {
    return channels.length;
  }

  /** N: the grid points. */
  @Override
  public int size() {
    return atoms.length;
  }

  public double angleDeg(int n) {
    return anglesDeg[n % anglesDeg.length];
  }

  /** It is 0 on a grid with no elevations. */
  public double elevationDeg(int n) {
    return axes() == 1 ? 0 : elevationsDeg[n / anglesDeg.length];
  }

  /** How many angles name a direction: 1, or 2 with elevation. */
  public int axes() {
    return elevationsDeg.length == 0 ? 1 : 2;
  }

  /** The grid points at each elevation. */
  public int azimuths() {
    return anglesDeg.length;
  }

  /** Whether the angles go all the way round. */
  public boolean isClosed() {
    return closed;
  }

  /** The point some steps across and up from point n, or -1 if that is off the grid. */
  public int neighbour(int n, int across, int up) {
    int column = n % anglesDeg.length;
    int next = closed ? Math.floorMod(column + across, anglesDeg.length) : column + across;
    int point = n - column + next + up * anglesDeg.length;
    return next < 0 || next >= anglesDeg.length || point < 0 || point >= atoms.length ? -1 : point;
  }

  /** An angle of axis 0, the azimuth, or 1, wrapped round a full circle or held inside the grid. */
  public double confine(int axis, double angleDeg) {
    double[] grid = axis == 0 ? anglesDeg : elevationsDeg;
    return axis == 0 && closed
        ? angleDeg - 360 * Math.floor((angleDeg - grid[0]) / 360)
        : Math.max(grid[0], Math.min(grid[grid.length - 1], angleDeg));
  }

  @Override
  public ComplexVector atom(int n) {
    return atoms[n];
  }

  /** The norm that column n had in the manifold. A spectrum is r(n) = x(n) / norm(n). */
  public double norm(int n) {
    return norms[n % norms.length];
  }

  /**
   * Takes the unmasked elements out of a snapshot, through the channel map.
   *
   * @throws InvalidInputException if the length is wrong or a sample is not finite
   */
  public void gather(float[] iq, ComplexVector y) {
    checkLength(iq, 1);
    gatherFrom(0, iq, y);
  }

  /** The same for each snapshot of a pooled block. */
  public List<ComplexVector> gather(float[] iq, int snapshots) {
    checkLength(iq, snapshots);
    List<ComplexVector> block = new ArrayList<>(snapshots);
    for (int t = 0; t < snapshots; t++) {
      block.add(new ComplexVector(elements()));
      gatherFrom(t * snapshotLength, iq, block.get(t));
    }
    return block;
  }

  private void checkLength(float[] iq, long snapshots) {
    if (iq.length != snapshots * snapshotLength) {
      throw new InvalidInputException(
          "iq holds %s numbers, but %s%s channels need %s."
              .formatted(
                  iq.length,
                  snapshots == 1 ? "" : snapshots + " snapshots of ",
                  snapshotLength / 2,
                  snapshots * snapshotLength));
    }
  }

  private void gatherFrom(int start, float[] iq, ComplexVector y) {
    for (int m = 0; m < channels.length; m++) {
      float re = iq[start + 2 * channels[m]];
      float im = iq[start + 2 * channels[m] + 1];
      if (!Float.isFinite(re) || !Float.isFinite(im)) {
        throw new InvalidInputException(
            "Channel %s holds %s.".formatted(channels[m], Float.isFinite(re) ? im : re));
      }
      y.set(m, re, im);
    }
  }

  /**
   * The plain beamformer's amplitude at each grid point: |a^H y| / |a|^2. For a pooled block it is
   * the root of the mean power.
   */
  public double[] beamform(float[] iq) {
    List<ComplexVector> block = gather(iq, Math.max(1, iq.length / snapshotLength));
    double[] amplitudes = new double[size()];
    for (int n = 0; n < amplitudes.length; n++) {
      double energy = 0;
      for (ComplexVector y : block) {
        energy += atoms[n].squaredOverlap(y);
      }
      amplitudes[n] = Math.sqrt(energy / block.size()) / norm(n);
    }
    return amplitudes;
  }

  /** The modulus of the inner product of two atoms, from 0 to 1. */
  public double coherence(int first, int second) {
    return Math.sqrt(atoms[first].squaredOverlap(atoms[second]));
  }

  /** The mutual coherence: the largest of any two atoms. It costs M N^2. */
  public double coherence() {
    double largest = 0;
    for (int n = 0; n < size(); n++) {
      for (int k = 0; k < n; k++) {
        largest = Math.max(largest, coherence(n, k));
      }
    }
    return largest;
  }

  private static boolean closesACircle(double[] angles) {
    double span = angles[angles.length - 1] - angles[0];
    return span <= 360 && 360 - span < 1.5 * span / (angles.length - 1) && span > 270;
  }
}
