package io.srtl1.simulator.internal;

import io.srtl1.core.internal.ComplexVector;
import io.srtl1.core.internal.Limits;
import io.srtl1.core.internal.Range;
import java.nio.FloatBuffer;
import java.util.List;
import java.util.stream.Stream;

/**
 * How many snapshots of one scene go into a record. Each source then fluctuates as Gaussian noise
 * does, scaled so that its amplitude is the root of its mean power. Its phase is that of the first
 * snapshot.
 *
 * @param coherent whether all sources fluctuate alike, as the echoes of one transmitter do
 */
public record Pooling(int snapshots, boolean coherent) {
  public static final Pooling NONE = new Pooling(1, false);

  public Pooling {
    Range.check("The number of pooled snapshots", snapshots, 1, Limits.POOLED_SAMPLES);
  }

  /** The snapshots of one record, one after another. */
  float[] receive(
      Antenna antenna, List<Source> sources, double noiseVariance, SeededRandom random) {
    if (snapshots == 1) {
      return antenna.receive(sources, noiseVariance, random);
    }
    List<ComplexVector> block =
        Stream.generate(() -> new ComplexVector(antenna.array().channels()))
            .limit(snapshots)
            .toList();
    ComplexVector shared = fluctuation(random);
    for (Source source : sources) {
      ComplexVector wave = antenna.wave(source);
      ComplexVector signal = coherent ? shared : fluctuation(random);
      for (int t = 0; t < snapshots; t++) {
        block.get(t).add(signal.re()[t], signal.im()[t], wave);
      }
    }
    FloatBuffer iq = FloatBuffer.allocate(2 * snapshots * antenna.array().channels());
    block.forEach(y -> iq.put(Antenna.withNoise(y, noiseVariance, random)));
    return iq.array();
  }

  private ComplexVector fluctuation(SeededRandom random) {
    ComplexVector signal = new ComplexVector(snapshots);
    for (int t = 0; t < snapshots; t++) {
      signal.set(t, random.gaussian(), random.gaussian());
    }
    signal.set(0, signal.abs(0), 0);
    signal.assign(Math.sqrt(snapshots / signal.energy()), signal);
    return signal;
  }
}
