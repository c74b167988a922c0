package io.srtl1.evaluation.internal;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.internal.Dictionary;
import io.srtl1.core.internal.ScoredSource;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The baseline: the highest peaks of |a^H y| / |a|. It cannot count sources, so it is told. */
final class PlainBeamformer {
  private final Dictionary dictionary;

  PlainBeamformer(AntennaArray array) {
    dictionary = new Dictionary(array);
  }

  /** Strongest first. There are fewer than asked for if the beam has fewer peaks. */
  List<ScoredSource> peaks(float[] iq, int sources) {
    double[] amplitudes = dictionary.beamform(iq);
    double[] heights = new double[amplitudes.length];
    Arrays.setAll(heights, n -> amplitudes[n] * dictionary.norm(n));
    return IntStream.range(0, heights.length)
        .filter(n -> heights[n] > beside(heights, n, -1) && heights[n] >= beside(heights, n, 1))
        .boxed()
        .sorted(Comparator.comparingDouble(n -> -heights[n]))
        .limit(sources)
        .map(n -> new ScoredSource(dictionary.angleDeg(n), amplitudes[n]))
        .toList();
  }

  private double beside(double[] heights, int n, int step) {
    int neighbour = dictionary.neighbour(n, step, 0);
    return neighbour < 0 ? 0 : heights[neighbour];
  }
}
