package io.srtl1.core;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What was found in one snapshot. Every number in it is finite. A later release may add components,
 * and keeps the constructors.
 *
 * @param detections strongest first
 * @param spectrum the sparse solver's non-zero grid points, by rising angle
 * @param noiseVariance noise power per element, model error included
 * @param unexplained the share of the energy that the detections leave, from 0 to 1
 * @param poorFit whether what is left suggests that the array model is wrong
 * @param converged false if the stage that fixed the angles stopped at its iteration limit
 * @param iterations iterations of the sparse solver
 * @param diagnostics what it takes to judge the solve, in the field profile
 */
public record Estimate(
    List<Detection> detections,
    List<Line> spectrum,
    double noiseVariance,
    double unexplained,
    boolean poorFit,
    boolean converged,
    int iterations,
    Optional<Diagnostics> diagnostics) {

  public Estimate {
    detections = List.copyOf(detections);
    spectrum = List.copyOf(spectrum);
  }

  /** An estimate with no diagnostics. */
  public Estimate(
      List<Detection> detections,
      List<Line> spectrum,
      double noiseVariance,
      double unexplained,
      boolean poorFit,
      boolean converged,
      int iterations) {
    this(
        detections,
        spectrum,
        noiseVariance,
        unexplained,
        poorFit,
        converged,
        iterations,
        Optional.empty());
  }

  /** One grid point of the sparse spectrum, with its amplitude in the snapshot's units. */
  public record Line(double angleDeg, double amplitude, OptionalDouble elevationDeg) {
    /** A point with no elevation. */
    public Line(double angleDeg, double amplitude) {
      this(angleDeg, amplitude, OptionalDouble.empty());
    }
  }
}
