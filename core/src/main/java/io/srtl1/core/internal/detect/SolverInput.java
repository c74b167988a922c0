package io.srtl1.core.internal.detect;

import io.srtl1.core.internal.ComplexVector;
import java.util.List;
import java.util.OptionalDouble;

/**
 * What a record gives the solvers: columns that share their sources, scaled for the sparse solver.
 *
 * @param columns a snapshot, or the leading components of a pooled block
 * @param unit the input's units in one unit of a column
 * @param noiseVariance of one entry of a column, if it is known
 * @param holdsSource whether an earlier test has found a source
 * @param modelError a measured share, which replaces the one that the profile assumes
 */
public record SolverInput(
    List<ComplexVector> columns,
    double unit,
    OptionalDouble noiseVariance,
    boolean holdsSource,
    Pooling pooling,
    OptionalDouble modelError) {

  /** With no model error of its own. */
  public SolverInput(
      List<ComplexVector> columns,
      double unit,
      OptionalDouble noiseVariance,
      boolean holdsSource,
      Pooling pooling) {
    this(columns, unit, noiseVariance, holdsSource, pooling, OptionalDouble.empty());
  }

  public SolverInput withModelErrorDb(double db) {
    return new SolverInput(
        columns,
        unit,
        noiseVariance,
        holdsSource,
        pooling,
        OptionalDouble.of(StrictMath.pow(10, db / 10)));
  }

  /**
   * How a block became columns.
   *
   * @param looks the independent samples of each source's amplitude that the columns hold
   * @param noiseSamples how many samples the noise was measured from, or infinity if it was not
   * @param powerGains for each column, what turns a power in it into a source's mean power
   */
  public record Pooling(int snapshots, int looks, double noiseSamples, double[] powerGains) {
    public static final Pooling NONE =
        new Pooling(1, 1, Double.POSITIVE_INFINITY, new double[] {1});

    public boolean measuredNoise() {
      return Double.isFinite(noiseSamples);
    }
  }

  public double energy() {
    double sum = 0;
    for (int l = 0; l < columns.size(); l++) {
      sum += columns.get(l).energy();
    }
    return sum;
  }

  public int elements() {
    return columns.get(0).length();
  }

  public boolean isPooled() {
    return pooling.snapshots() > 1;
  }
}
