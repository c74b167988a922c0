package io.srtl1.recordings;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.InvalidInputException;
import io.srtl1.formats.internal.ArrayFileReader;
import io.srtl1.formats.internal.Format;
import io.srtl1.formats.internal.Refusal;
import io.srtl1.recordings.internal.RecordingReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Reads antenna arrays from an array file (JSON), or from a recording. */
public final class ArrayFiles {
  private ArrayFiles() {}

  /**
   * The array in an array file, or the only array in a recording.
   *
   * @throws InvalidInputException if the file does not define exactly one valid array
   */
  public static AntennaArray read(Path file) throws IOException {
    List<AntennaArray> arrays = readAll(file);
    if (arrays.size() > 1) {
      throw Refusal.of(file, "holds several arrays, where one is needed: %s.", arrays);
    }
    return arrays.get(0);
  }

  /**
   * The array in an array file, or every array in a recording.
   *
   * @throws InvalidInputException if the file defines no array, or one that is not valid
   */
  public static List<AntennaArray> readAll(Path file) throws IOException {
    Format format = Format.of(file);
    if (format == Format.TEXT) {
      return List.of(ArrayFileReader.read(file));
    } else if (format != Format.RECORDING) {
      throw Refusal.of(
          file, "is a data file, not an array file; name it as the manifold in a JSON array file.");
    }
    try (RecordingReader recording = RecordingReader.open(file)) {
      if (recording.arrays().isEmpty()) {
        throw Refusal.of(file, "is a recording with no arrays.");
      }
      return recording.arrays();
    }
  }
}
