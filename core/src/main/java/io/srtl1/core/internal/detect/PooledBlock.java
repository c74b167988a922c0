package io.srtl1.core.internal.detect;

import io.srtl1.core.internal.ComplexVector;
import io.srtl1.core.internal.Dictionary;
import io.srtl1.core.internal.detect.SolverInput.Pooling;
import io.srtl1.core.internal.sparse.FastSolver;
import io.srtl1.core.internal.sparse.PrincipalAxes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reduces many snapshots of one scene to a few columns with the same sources.
 *
 * <p>With R = Y Y^H / T, the eigenvalues that stand above the rest belong to sources, and the rest
 * measure the noise s. Column l is eigenvector l times (lambda - s) / sqrt(lambda), the weight of
 * weighted subspace fitting. Its entries then hold noise of variance s / T, as one snapshot would.
 *
 * <p>A short block may have more sources than snapshots, so it keeps all of its components.
 */
public final class PooledBlock {
  /** The most columns. More sources than this are still found, as mixtures of them. */
  public static final int MOST_COLUMNS = 16;

  // The next three were tuned on simulated blocks.
  private static final int LONGEST_SHORT_BLOCK = 8;

  /** Unequal channels make eigenvalues of up to this many times the noise, with no source. */
  private static final double UNEVEN_NOISE = 2;

  /** Such a component counts only if one direction explains this share of it. */
  private static final double LIKE_A_WAVE = 0.7;

  /** The Tracy-Widom law for complex noise is near this gamma law, shifted (Chiani). */
  private static final double TW_SHAPE = 79.6595;

  private static final double TW_SCALE = 0.101037;
  private static final double TW_SHIFT = 9.81961;

  /** An eigenvector of R times the root of its eigenvalue, and that eigenvalue. */
  private record Component(ComplexVector vector, double power) {}

  private final List<Component> components;
  private final int snapshots;
  private final int elements;
  private final double energy;

  public PooledBlock(List<ComplexVector> block) {
    snapshots = block.size();
    elements = block.get(0).length();
    energy = block.stream().mapToDouble(ComplexVector::energy).reduce(0, Double::sum) / snapshots;
    components =
        energy == 0
            ? List.of()
            : (snapshots < elements ? fromSnapshots(block) : fromElements(block))
                .map(vector -> inPhaseWith(block.get(0), vector))
                .map(vector -> new Component(vector, vector.energy()))
                .sorted(Comparator.comparingDouble(Component::power).reversed())
                .toList();
  }

  /** The mean energy of a snapshot. */
  public double energy() {
    return energy;
  }

  /** The share of the energy that this many leading components hold. */
  public double share(int columns) {
    return 1 - tail(columns) / energy;
  }

  /**
   * The columns, at norm {@link FastSolver#WORKING_NORM}. There are none if all is noise.
   *
   * @param unevenNoise if the channels' noise may differ, the directions that tell a weak wave from
   *     that
   */
  public SolverInput observe(
      OptionalDouble givenNoise,
      double falseAlarm,
      boolean holdsSource,
      @Nullable Dictionary unevenNoise) {
    if (snapshots <= LONGEST_SHORT_BLOCK) {
      double[] ones = DoubleStream.generate(() -> 1).limit(components.size()).toArray();
      return input(
          components,
          ones,
          givenNoise,
          holdsSource,
          new Pooling(snapshots, snapshots, Double.POSITIVE_INFINITY, ones));
    }
    int rank = rank(givenNoise, falseAlarm);
    double noise = givenNoise.orElse(noise(rank));
    List<Component> kept =
        components.stream()
            .limit(Math.min(rank, MOST_COLUMNS))
            .takeWhile(
                next ->
                    unevenNoise == null
                        || next.power > UNEVEN_NOISE * noise
                        || isWave(next, unevenNoise))
            .toList();
    if (kept.isEmpty() && holdsSource) {
      kept = components.subList(0, 1);
    }
    double[] weights =
        kept.stream().mapToDouble(next -> Math.max(1 - noise / next.power, 0.01)).toArray();
    double[] powerGains = Arrays.stream(weights).map(weight -> 1 / weight).toArray();
    double noiseSamples =
        givenNoise.isPresent()
            ? Double.POSITIVE_INFINITY
            : (double) (elements - rank) * (snapshots - rank);
    return input(
        kept,
        weights,
        OptionalDouble.of(noise),
        holdsSource,
        new Pooling(snapshots, kept.size(), noiseSamples, powerGains));
  }

  private SolverInput input(
      List<Component> kept,
      double[] weights,
      OptionalDouble noise,
      boolean holdsSource,
      Pooling pooling) {
    double sum = 0;
    for (int l = 0; l < kept.size(); l++) {
      sum += weights[l] * weights[l] * kept.get(l).power;
    }
    double unit = kept.isEmpty() ? 1 : Math.sqrt(sum) / FastSolver.WORKING_NORM;
    List<ComplexVector> columns = new ArrayList<>();
    for (int l = 0; l < kept.size(); l++) {
      columns.add(new ComplexVector(elements));
      columns.get(l).assign(weights[l] / unit, kept.get(l).vector);
    }
    return new SolverInput(
        columns,
        unit,
        noise.stream().map(s -> s / snapshots / (unit * unit)).findFirst(),
        holdsSource,
        pooling);
  }

  /**
   * The last eigenvalue that is too large for noise. It looks from the bottom, since several equal
   * sources would hide each other from a test that starts at the top.
   */
  private int rank(OptionalDouble givenNoise, double falseAlarm) {
    double tracyWidom =
        TW_SCALE * Gamma.quantile(TW_SHAPE, Gamma.normalDeviations(falseAlarm)) - TW_SHIFT;
    for (int k = components.size() - (givenNoise.isPresent() ? 1 : 2); k >= 0; k--) {
      double rows = Math.sqrt(elements - k);
      double columns = Math.sqrt(snapshots - k);
      double largest =
          (rows + columns)
              * (rows + columns + tracyWidom * StrictMath.cbrt(1 / rows + 1 / columns));
      double noise = Math.max(givenNoise.orElse(noise(k)), Noise.FLOOR * energy / elements);
      if (components.get(k).power > noise * largest / snapshots) {
        return k + 1;
      }
    }
    return 0;
  }

  /** The noise variance if this many components are sources. */
  private double noise(int rank) {
    return tail(rank) * snapshots / Math.max(1, (double) (elements - rank) * (snapshots - rank));
  }

  private double tail(int rank) {
    return components.stream().skip(rank).mapToDouble(Component::power).reduce(0, Double::sum);
  }

  private static boolean isWave(Component component, Dictionary dictionary) {
    return IntStream.range(0, dictionary.size())
        .anyMatch(
            n ->
                dictionary.atom(n).squaredOverlap(component.vector)
                    > LIKE_A_WAVE * component.power);
  }

  private Stream<ComplexVector> fromElements(List<ComplexVector> block) {
    return Arrays.stream(PrincipalAxes.of(block))
        .map(
            axis -> {
              double power =
                  block.stream().mapToDouble(axis::squaredOverlap).reduce(0, Double::sum)
                      / snapshots;
              axis.assign(Math.sqrt(power), axis);
              return axis;
            });
  }

  /** With fewer snapshots than elements, Y v for each eigenvector v of Y^H Y costs less. */
  private Stream<ComplexVector> fromSnapshots(List<ComplexVector> block) {
    List<ComplexVector> rows = new ArrayList<>();
    for (int m = 0; m < elements; m++) {
      rows.add(new ComplexVector(snapshots));
      for (int t = 0; t < snapshots; t++) {
        rows.get(m).set(t, block.get(t).re()[m], -block.get(t).im()[m]);
      }
    }
    double scale = 1 / Math.sqrt(snapshots);
    return Arrays.stream(PrincipalAxes.of(rows))
        .map(
            mix -> {
              ComplexVector vector = new ComplexVector(elements);
              for (int t = 0; t < snapshots; t++) {
                vector.add(scale * mix.re()[t], scale * mix.im()[t], block.get(t));
              }
              return vector;
            });
  }

  /** An eigenvector has any phase. This gives it the one that it has in the first snapshot. */
  private static ComplexVector inPhaseWith(ComplexVector first, ComplexVector vector) {
    double phase = StrictMath.atan2(vector.dotIm(first), vector.dotRe(first));
    ComplexVector turned = new ComplexVector(vector.length());
    turned.add(StrictMath.cos(phase), StrictMath.sin(phase), vector);
    return turned;
  }
}
