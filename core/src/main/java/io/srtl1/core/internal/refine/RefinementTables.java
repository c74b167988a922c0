package io.srtl1.core.internal.refine;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.internal.ArrayGeometry;
import io.srtl1.core.internal.Dictionary;
import io.srtl1.core.internal.Geometry;
import io.srtl1.core.internal.Steering;
import io.srtl1.core.internal.array.Aliases;
import io.srtl1.core.internal.sparse.PackedDictionary;
import java.util.stream.IntStream;

/** What refinement computes once for an array. Immutable, and shared by threads. */
public final class RefinementTables {
  private static final int MOST_SOURCES = 64;

  private final Dictionary dictionary;
  private final PackedDictionary packed;
  private final Steering steering;
  private final Aliases aliases;
  private final AtomCurve curve;
  private final Geometry centred;
  private final NoisePeakModel noisePeaks;
  private final double gridLoss;
  private final boolean hasCoordinates;

  public RefinementTables(
      AntennaArray array,
      Dictionary dictionary,
      PackedDictionary packed,
      Steering steering,
      Aliases aliases) {
    this.dictionary = dictionary;
    this.packed = packed;
    this.steering = steering;
    this.aliases = aliases;
    curve = new AtomCurve(steering, dictionary.elements());
    centred =
        ArrayGeometry.of(array)
            .orElse(Geometry.line(new double[array.elements()], 1))
            .select(array.activeElements())
            .centred();
    noisePeaks =
        dictionary.axes() == 1
            ? NoisePeakModel.ofCurve(curve.samples(dictionary.elements()))
            : NoisePeakModel.ofSurface(dictionary, centred, aliases.passes());
    gridLoss = Math.sqrt(leastCoherence(1, 0) * leastCoherence(0, 1));
    hasCoordinates = array.coordinates().isPresent();
  }

  /** The most sources that this many independent columns can tell apart. */
  int capacity(int columns) {
    int elements = dictionary.elements();
    int unique = (elements + Math.min(columns, elements - 1) - 1) / 2;
    int determined = (2 * elements * columns - 1) / (2 * columns + dictionary.axes());
    return Math.max(1, Math.min(MOST_SOURCES, Math.min(unique, determined)));
  }

  Dictionary dictionary() {
    return dictionary;
  }

  PackedDictionary packed() {
    return packed;
  }

  Steering steering() {
    return steering;
  }

  Aliases aliases() {
    return aliases;
  }

  AtomCurve curve() {
    return curve;
  }

  NoisePeakModel noisePeaks() {
    return noisePeaks;
  }

  boolean hasCoordinates() {
    return hasCoordinates;
  }

  /** About the least share of a wave's energy that its nearest grid point catches. */
  double gridLoss() {
    return gridLoss;
  }

  AtomSampler newSampler() {
    return new AtomSampler(curve, dictionary.elements(), centred);
  }

  private double leastCoherence(int across, int up) {
    return IntStream.range(0, dictionary.size())
        .filter(n -> dictionary.neighbour(n, across, up) >= 0)
        .mapToDouble(n -> dictionary.coherence(n, dictionary.neighbour(n, across, up)))
        .min()
        .orElse(1);
  }
}
