package io.srtl1.core.internal;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.InvalidInputException;
import io.srtl1.core.internal.sparse.Atoms;
import java.util.Arrays;
import org.ejml.data.ZMatrixRMaj;

/** D: the unmasked rows of an array's manifold, each column scaled to norm 1. Immutable. */
public final class Dictionary implements Atoms {
  private final double[] anglesDeg;
  private final ComplexVector[] atoms;
  private final double[] norms;
  private final int[] channels;
  private final int snapshotLength;

  public Dictionary(AntennaArray array) {
    int[] active = array.activeElements();
    int[] channelMap = array.channelMap();
    ZMatrixRMaj manifold = array.manifold();
    anglesDeg = array.anglesDeg();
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
    return anglesDeg[n];
  }

  @Override
  public ComplexVector atom(int n) {
    return atoms[n];
  }

  /** The norm that column n had in the manifold. A spectrum is r(n) = x(n) / norm(n). */
  public double norm(int n) {
    return norms[n];
  }

  /**
   * Takes the unmasked elements out of a snapshot, through the channel map.
   *
   * @throws InvalidInputException if the length is wrong or a sample is not finite
   */
  public void gather(float[] iq, ComplexVector y) {
    if (iq.length != snapshotLength) {
      throw new InvalidInputException(
          "iq holds %s numbers, but %s channels need %s."
              .formatted(iq.length, snapshotLength / 2, snapshotLength));
    }
    for (int m = 0; m < channels.length; m++) {
      float re = iq[2 * channels[m]];
      float im = iq[2 * channels[m] + 1];
      if (!Float.isFinite(re) || !Float.isFinite(im)) {
        throw new InvalidInputException(
            "Channel %s holds %s.".formatted(channels[m], Float.isFinite(re) ? im : re));
      }
      y.set(m, re, im);
    }
  }

  /** The plain beamformer's amplitude at each grid angle: |a^H y| / |a|^2. */
  public double[] beamform(float[] iq) {
    ComplexVector y = new ComplexVector(elements());
    gather(iq, y);
    double[] amplitudes = new double[size()];
    Arrays.setAll(amplitudes, n -> Math.sqrt(atoms[n].squaredOverlap(y)) / norms[n]);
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
}
