package io.srtl1.formats.internal.reader;

import io.srtl1.formats.internal.Format;
import io.srtl1.formats.internal.Refusal;
import io.srtl1.formats.internal.reader.csv.CsvFiles;
import io.srtl1.formats.internal.reader.csv.OctaveFiles;
import io.srtl1.formats.internal.reader.hdf5.Hdf5Files;
import io.srtl1.formats.internal.reader.mat.Mat4Files;
import io.srtl1.formats.internal.reader.mat.MatFiles;
import io.srtl1.formats.internal.reader.numpy.NumpyFiles;
import io.srtl1.formats.internal.reader.sigmf.SigmfFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Reads a data file with the reader of its {@link Format}. */
public final class DataReader {
  private DataReader() {}

  public static DataFile read(Path file) throws IOException {
    return read(file, Hints.NONE);
  }

  public static DataFile read(Path file, Hints hints) throws IOException {
    return switch (Format.of(file)) {
      case NPY -> new DataFile(file, List.of(NumpyFiles.readNpy(file)), null);
      case NPZ -> new DataFile(file, NumpyFiles.readNpz(file), null);
      case MAT4 -> new DataFile(file, Mat4Files.read(file), null);
      case MAT -> new DataFile(file, MatFiles.read(file), null);
      case HDF5 -> new DataFile(file, Hdf5Files.read(file, hints.notices()), null);
      case SIGMF -> SigmfFiles.read(file, hints.notices());
      case OCTAVE -> new DataFile(file, OctaveFiles.read(file), null);
      case TEXT -> CsvFiles.read(file, hints);
      case RECORDING ->
          throw Refusal.of(file, "is a recording, where a table of numbers is needed.");
    };
  }
}
