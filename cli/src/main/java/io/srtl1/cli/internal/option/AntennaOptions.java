package io.srtl1.cli.internal.option;

import static io.srtl1.simulator.internal.ArrayModel.BUILT_IN;
import static java.util.Objects.requireNonNullElse;

import io.srtl1.core.InvalidInputException;
import io.srtl1.recordings.ArrayFiles;
import io.srtl1.simulator.internal.Antenna;
import io.srtl1.simulator.internal.ArrayModel;
import io.srtl1.simulator.internal.ImperfectAntenna;
import io.srtl1.simulator.internal.TabulatedAntenna;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The array to simulate: a user's own, or the paper's model with any parameters. */
public final class AntennaOptions {
  private static final String DEFAULT = " (default: ${DEFAULT-VALUE}).";

  @Option(
      names = "--array",
      paramLabel = "FILE",
      description = "Simulate this array file, in place of the model that the next flags set.")
  private @Nullable Path file;

  @Option(names = "--array-seed", paramLabel = "S", description = "Draws the array" + DEFAULT)
  private long seed = BUILT_IN.seed();

  @Option(names = "--elements", paramLabel = "M", description = "Its elements" + DEFAULT)
  private int elements = BUILT_IN.elements();

  @Option(
      names = "--slots",
      paramLabel = "N",
      description = "Half-wavelength places to draw them from (default: twice the elements).")
  private @Nullable Integer slots;

  @Option(names = "--grid-points", paramLabel = "N", description = "Grid angles" + DEFAULT)
  private int gridPoints = BUILT_IN.gridPoints();

  @Option(
      names = "--gain-error",
      paramLabel = "X",
      description = "An element's gain swings this far from 1" + DEFAULT)
  private double gainError = BUILT_IN.gainError();

  @Option(
      names = "--phase-error",
      paramLabel = "DEGREES",
      description = "Its phase swings this far from 0" + DEFAULT)
  private double phaseErrorDeg = BUILT_IN.phaseErrorDeg();

  @Option(
      names = "--error-correlation",
      paramLabel = "DEGREES",
      description = "The angle over which those errors stay alike" + DEFAULT)
  private double correlationDeg = BUILT_IN.correlationDeg();

  @Option(
      names = "--coupling",
      paramLabel = "X",
      description = "Mean coupling of elements half a wavelength apart" + DEFAULT)
  private double coupling = BUILT_IN.coupling();

  @Option(
      names = "--coupling-spread",
      paramLabel = "X",
      description = "Its standard deviation, over the mean" + DEFAULT)
  private double couplingSpread = BUILT_IN.couplingSpread();

  public Antenna antenna() throws IOException {
    ArrayModel model =
        new ArrayModel(
            seed,
            elements,
            requireNonNullElse(slots, 2 * elements),
            gridPoints,
            correlationDeg,
            gainError,
            phaseErrorDeg,
            coupling,
            couplingSpread);
    if (file == null) {
      return new ImperfectAntenna(model);
    }
    if (!model.equals(BUILT_IN)) {
      throw new InvalidInputException("Give --array or the model's flags, not both.");
    }
    return new TabulatedAntenna(ArrayFiles.read(file));
  }

  /** The files that are read, which no output may replace. */
  public Path[] inputs() {
    return file == null ? new Path[0] : new Path[] {file};
  }
}
