package io.srtl1.cli.internal.option;

import io.srtl1.simulator.internal.Antenna;
import io.srtl1.simulator.internal.Mismatch;
import io.srtl1.simulator.internal.MismatchedAntenna;
import io.srtl1.simulator.internal.SeededRandom;
import java.util.Locale;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Option;

/** Errors that the simulated array has, and that its array file does not tell of. */
public final class MismatchOptions {
  private static final Logger LOG = LoggerFactory.getLogger(MismatchOptions.class);

  @Option(
      names = "--mismatch-gain",
      paramLabel = "DB",
      description = "Standard deviation of each element's gain error, which no processor is told.")
  private double gainDb;

  @Option(
      names = "--mismatch-phase",
      paramLabel = "DEGREES",
      description = "The same for its phase.")
  private double phaseDeg;

  @Option(
      names = "--mismatch-taper",
      paramLabel = "DB",
      description = "The gain falls this far from the middle to the edges.")
  private double taperDb;

  @Option(
      names = "--mismatch-curvature",
      paramLabel = "DEGREES",
      description = "The phase curves this far from the middle to the edges.")
  private double curvatureDeg;

  @Option(
      names = "--mismatch-step",
      paramLabel = "DEGREES",
      description = "Standard deviation of a phase error that each group of elements shares.")
  private double stepDeg;

  @Option(
      names = "--mismatch-group",
      paramLabel = "N",
      description = "Elements in such a group (default: ${DEFAULT-VALUE}).")
  private int group = 4;

  @Option(
      names = "--mismatch-seed",
      paramLabel = "S",
      description = "Draws these errors (default: ${DEFAULT-VALUE}).")
  private long seed = 1;

  /** The antenna with these errors, whose size is logged. */
  public Antenna on(Antenna told) {
    Mismatch mismatch = new Mismatch(gainDb, phaseDeg, taperDb, curvatureDeg, stepDeg, group);
    if (mismatch.isNone()) {
      return told;
    }
    MismatchedAntenna real = mismatch.on(told, new SeededRandom(seed));
    double errorDb = real.modelErrorDb();
    if (errorDb > -100) {
      LOG.info("The model error is {} dB.", String.format(Locale.ROOT, "%.1f", errorDb));
    } else {
      LOG.warn("The mismatch is nearly the same at every element, so the model is still right.");
    }
    return real;
  }
}
