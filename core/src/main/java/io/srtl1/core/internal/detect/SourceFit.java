package io.srtl1.core.internal.detect;

import io.srtl1.core.Detection;
import java.util.List;

/**
 * The plane waves that explain an input. They are in the input's units, and the energies in the
 * input's.
 *
 * @param residual the energy that they leave
 * @param noiseVariance the noise power per element that this implies
 * @param converged false if the stage that fixed the angles stopped at its iteration limit
 * @param crowded whether there are more sources than the array can hold
 */
public record SourceFit(
    List<Detection> detections,
    double residual,
    double noiseVariance,
    boolean converged,
    boolean crowded) {}
