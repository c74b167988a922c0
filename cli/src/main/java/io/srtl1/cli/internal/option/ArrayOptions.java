package io.srtl1.cli.internal.option;

import io.srtl1.core.AntennaArray;
import io.srtl1.detector.ArrayCatalogue;
import io.srtl1.formats.internal.SnapshotSource;
import io.srtl1.recordings.ArrayFiles;
import io.srtl1.recordings.internal.RecordedArrays;
import io.srtl1.simulator.internal.BuiltInArray;
import io.srtl1.simulator.internal.BuiltInRadar;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The {@code --array} flag. */
public final class ArrayOptions {
  @Option(
      names = "--array",
      paramLabel = "FILE",
      description =
          "An array file (JSON), a recording to take the arrays from, or one of the simulator's:"
              + " built-in (the default) or built-in-radar. Repeat it for several arrays.")
  private List<Path> files = new ArrayList<>();

  /** The arrays that were named, which may be none. */
  public List<AntennaArray> given() throws IOException {
    List<AntennaArray> arrays = new ArrayList<>();
    for (Path file : files) {
      arrays.addAll(read(file));
    }
    return arrays;
  }

  private static List<AntennaArray> read(Path file) throws IOException {
    return switch (Files.exists(file) ? "" : file.toString()) {
      case BuiltInArray.NAME -> List.of(BuiltInArray.get());
      case BuiltInRadar.NAME -> List.of(BuiltInRadar.ARRAY);
      default -> ArrayFiles.readAll(file);
    };
  }

  /** The arrays that were named, or else the built-in one. */
  public List<AntennaArray> arrays() throws IOException {
    return files.isEmpty() ? List.of(BuiltInArray.get()) : given();
  }

  /** Those to open an input with. None are needed for one that has arrays of its own. */
  public List<AntennaArray> forSolving(InputOptions input) throws IOException {
    if (!files.isEmpty() || input.radar().isGiven() || input.isRecording()) {
      return given();
    }
    input.notice("No --array is given, so the built-in simulated array is used.");
    return arrays();
  }

  /** What solves an input that is open: its arrays, and a recording's changes to them. */
  public ArrayCatalogue catalogue(InputOptions input, SnapshotSource source) throws IOException {
    List<AntennaArray> arrays = source.arrays().isEmpty() ? arrays() : source.arrays();
    return files.isEmpty() && input.isRecording()
        ? RecordedArrays.withChanges(input.file(), arrays)
        : new ArrayCatalogue(arrays);
  }
}
