package io.srtl1.cli.internal;

import io.srtl1.cli.internal.option.InputOptions;
import io.srtl1.cli.internal.option.OutputFiles;
import io.srtl1.cli.internal.option.ThreadsOption;
import io.srtl1.cli.internal.output.Pictures;
import io.srtl1.core.AntennaArray;
import io.srtl1.core.InvalidInputException;
import io.srtl1.core.internal.Calibration;
import io.srtl1.core.internal.Calibrator;
import io.srtl1.core.internal.Sweep;
import io.srtl1.core.internal.Traffic;
import io.srtl1.evaluation.internal.CalibrationPicture;
import io.srtl1.formats.internal.ArrayFileReader;
import io.srtl1.formats.internal.ArrayFileWriter;
import io.srtl1.formats.internal.SnapshotSource;
import io.srtl1.formats.internal.SweepFiles;
import io.srtl1.formats.internal.TrafficFiles;
import io.srtl1.recordings.ArrayFiles;
import io.srtl1.schemas.internal.Text;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "calibrate",
    customSynopsis = "srtl1 calibrate [OPTIONS] --output=OUT.json FILE",
    description = "Make an array file from one source at known angles, or from ordinary traffic.")
final class CalibrateCommand implements Callable<Integer> {
  private static final Pattern REFERENCE = Pattern.compile("(\\d{1,18}):([+-]?\\d{1,3}(\\.\\d*)?)");

  @Spec private CommandSpec command;
  @Mixin private InputOptions input;

  @Option(
      names = "--angles",
      paramLabel = "DEGREES",
      description =
          "The source's angles: FIRST:STEP:LAST, a list with commas, a file, or the name of a"
              + " variable in FILE. Give one for each snapshot, or for each of equally long"
              + " groups of them. A single angle gives a correction for each element of --array.")
  private @Nullable String angles;

  @Option(
      names = "--blind",
      description = "Learn the errors of --array from ordinary snapshots, with no known angles.")
  private boolean blind;

  @Option(
      names = "--reference",
      paramLabel = "SEQUENCE:DEGREES",
      description =
          "With --blind: the true angle of the strongest source in one snapshot. It fixes the"
              + " common turn of all angles, which traffic cannot show.")
  private @Nullable String reference;

  @Option(
      names = "--elevation",
      paramLabel = "DEGREES",
      description = "The elevation of the source of --angles or --reference (default: 0).")
  private double elevationDeg;

  @Option(
      names = "--noise-floor",
      paramLabel = "VARIANCE",
      description =
          "The receiver's noise variance per element, to keep it out of the model error."
              + " With --blind, it replaces what the snapshots state.")
  private @Nullable Double noiseFloor;

  @Option(
      names = "--array",
      paramLabel = "FILE",
      description = "What is known of the array: its positions, wiring, or a manifold to correct.")
  private @Nullable Path knownFile;

  @Option(
      names = "--output",
      required = true,
      paramLabel = "OUT.json",
      description = "The array file to write. Its manifold goes beside it, as OUT-manifold.npy.")
  private Path output;

  @Option(
      names = "--plot",
      paramLabel = "OUT.svg|OUT.png",
      description = "Also draw each element's gain and phase by angle, and the coverage.")
  private @Nullable Path plot;

  @Option(
      names = "--name",
      paramLabel = "NAME",
      description = "The array's name (default: that of --array, or else OUT).")
  private @Nullable String name;

  @Mixin private ThreadsOption threads;

  @Mixin private OutputFiles outputFiles;

  @Override
  public Integer call() throws IOException {
    checkOptions();
    Sweep.Conditions conditions =
        new Sweep.Conditions(
            elevationDeg,
            noiseFloor == null ? OptionalDouble.empty() : OptionalDouble.of(noiseFloor));
    Calibration calibration;
    List<AntennaArray> given = knownFile == null ? List.of() : List.of(ArrayFiles.read(knownFile));
    try (SnapshotSource source = input.open(given, threads.workers())) {
      AntennaArray known = source.arrays().size() == 1 ? source.arrays().get(0) : null;
      calibration =
          angles == null
              ? blind(source, known, conditions.noiseVariance())
              : Calibrator.sweep(
                  name(known),
                  SweepFiles.read(input.file(), source, angles, input::notice),
                  conditions,
                  known);
    }
    ArrayFileWriter.write(calibration.array(), output);
    if (plot != null) {
      Pictures.write(CalibrationPicture.svg(calibration), plot);
    }
    PrintWriter out = command.commandLine().getOut();
    out.println(Text.printable("array       " + calibration.array() + " in " + output));
    calibration.report().forEach(out::println);
    calibration.warnings().forEach(warning -> input.notice("Warning: " + warning));
    return ExitCode.OK;
  }

  private void checkOptions() throws IOException {
    if (blind == (angles != null)) {
      throw new InvalidInputException(
          "Give either --angles, for one source at known angles, or --blind, for ordinary traffic.");
    } else if (reference != null && !blind) {
      throw new InvalidInputException("--reference goes with --blind.");
    } else if (blind && reference == null && elevationDeg != 0) {
      throw new InvalidInputException("With --blind, --elevation needs --reference.");
    }

    outputFiles.check(output, input.file());
    outputFiles.check(ArrayFileWriter.manifoldBeside(output), input.file());
    if (plot != null) {
      if (plot.equals(output)) {
        throw new InvalidInputException("--plot and --output need a file each.");
      }
      outputFiles.check(Pictures.checkName(plot), input.file());
    }
  }

  private Calibration blind(
      SnapshotSource source, @Nullable AntennaArray known, OptionalDouble noise)
      throws IOException {
    if (known == null) {
      throw new InvalidInputException("--blind starts from an array; give it with --array.");
    }
    Traffic traffic;
    try (Progress reading = new Progress("read", source.expected())) {
      traffic =
          TrafficFiles.read(
              source, known, noise, reference(), input::notice, () -> reading.step(1));
    }
    try (Progress learning = new Progress("calibrate", Calibration.BLIND_STEPS)) {
      return Calibrator.blind(name(known), traffic, threads.count(), learning::step);
    }
  }

  private TrafficFiles.@Nullable Reference reference() {
    if (reference == null) {
      return null;
    }
    Matcher parts = REFERENCE.matcher(reference);
    if (!parts.matches()) {
      throw new InvalidInputException(
          "--reference must be a snapshot's sequence and an angle in degrees, such as 0:-12.5.");
    }
    return new TrafficFiles.Reference(
        Long.parseLong(parts.group(1)), Double.parseDouble(parts.group(2)), elevationDeg);
  }

  private String name(@Nullable AntennaArray known) {
    if (name != null) {
      return name;
    }
    return known == null ? ArrayFileReader.stem(output) : known.name();
  }
}
