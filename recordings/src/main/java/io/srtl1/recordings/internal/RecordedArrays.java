package io.srtl1.recordings.internal;

import io.srtl1.core.AntennaArray;
import io.srtl1.detector.ArrayCatalogue;
import io.srtl1.detector.internal.ArrayRecords;
import io.srtl1.schemas.internal.Entry;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** The arrays of a recording through time. */
public final class RecordedArrays {
  private RecordedArrays() {}

  /**
   * These arrays, and every change in the recording. It reads the whole file first, since a change
   * also holds for the snapshots of its time that were written before it.
   */
  public static ArrayCatalogue withChanges(Path recording, List<AntennaArray> initial) {
    ArrayCatalogue catalogue = new ArrayCatalogue(initial);
    try (RecordingReader reader = RecordingReader.open(recording)) {
      Entry entry = reader.mayChangeArrays() ? reader.next() : null;
      for (; entry != null; entry = reader.next()) {
        if (entry.arrayVersion() != null) {
          catalogue.add(ArrayRecords.version(entry.arrayVersion()));
        }
      }
      return catalogue;
    } catch (IOException e) {
      return catalogue; // Whoever reads the snapshots meets the same fault, and reports it.
    }
  }
}
