package io.srtl1.cli.internal;

import io.srtl1.cli.internal.option.InputOptions;
import io.srtl1.cli.internal.option.OutputFiles;
import io.srtl1.core.AntennaArray;
import io.srtl1.core.internal.Calibration;
import io.srtl1.core.internal.Sweep;
import io.srtl1.formats.internal.ArrayFileReader;
import io.srtl1.formats.internal.ArrayFileWriter;
import io.srtl1.formats.internal.SnapshotSource;
import io.srtl1.formats.internal.SweepFiles;
import io.srtl1.recordings.ArrayFiles;
import io.srtl1.schemas.internal.Text;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "calibrate",
    description = "Make an array file from a sweep: snapshots of one source at known angles.")
final class CalibrateCommand implements Callable<Integer> {
  @Spec private CommandSpec command;
  @Mixin private InputOptions input;

  @Option(
      names = "--angles",
      required = true,
      paramLabel = "DEGREES",
      description =
          "The source's angles: FIRST:STEP:LAST, a list with commas, a file, or the name of a"
              + " variable in FILE. Give one for each snapshot, or one for each of some equal runs"
              + " of snapshots. A single angle gives a correction for each element of --array.")
  private String angles;

  @Option(
      names = "--elevation",
      paramLabel = "DEGREES",
      description = "The source's elevation, the same at every angle (default: 0).")
  private double elevationDeg;

  @Option(
      names = "--noise-floor",
      paramLabel = "VARIANCE",
      description = "The receiver's noise variance per element, to keep it out of the model error.")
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
      names = "--name",
      paramLabel = "NAME",
      description = "The array's name (default: that of --array, or else OUT).")
  private @Nullable String name;

  @Mixin private OutputFiles outputFiles;

  @Override
  public Integer call() throws IOException {
    outputFiles.check(output, input.file());
    outputFiles.check(ArrayFileWriter.manifoldBeside(output), input.file());
    Sweep.Conditions conditions =
        new Sweep.Conditions(
            elevationDeg,
            noiseFloor == null ? OptionalDouble.empty() : OptionalDouble.of(noiseFloor));
    Calibration calibration;
    List<AntennaArray> given = knownFile == null ? List.of() : List.of(ArrayFiles.read(knownFile));
    try (SnapshotSource source = input.open(given)) {
      AntennaArray known = source.arrays().size() == 1 ? source.arrays().get(0) : null;
      calibration =
          Calibration.of(
              name(known),
              SweepFiles.read(input.file(), source, angles, input::notice),
              conditions,
              known);
    }
    ArrayFileWriter.write(calibration.array(), output);
    PrintWriter out = command.commandLine().getOut();
    out.println(Text.printable("array       " + calibration.array() + " in " + output));
    calibration.report().forEach(out::println);
    calibration.warnings().forEach(warning -> input.notice("Warning: " + warning));
    return ExitCode.OK;
  }

  private String name(@Nullable AntennaArray known) {
    if (name != null) {
      return name;
    }
    return known == null ? ArrayFileReader.stem(output) : known.name();
  }
}
