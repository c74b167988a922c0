package io.srtl1.formats.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.srtl1.formats.internal.reader.ForeignFiles;
import io.srtl1.formats.internal.reader.csv.OctaveFiles;
import io.srtl1.formats.internal.reader.hdf5.Hdf5Files;
import io.srtl1.formats.internal.reader.mat.Mat4Files;
import io.srtl1.formats.internal.reader.numpy.NpyHeader;
import io.srtl1.formats.internal.reader.sigmf.SigmfFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** The kinds of file that can be read. All but SigMF are told by content, whatever their name. */
public enum Format {
  /** An Avro container: a recording, or plain snapshots. */
  RECORDING,
  NPY,
  NPZ,
  MAT4,
  MAT,
  HDF5,
  SIGMF,
  OCTAVE,
  TEXT;

  private static final int START_BYTES = 1024;

  public static Format of(Path file) throws IOException {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw Refusal.of(
          file,
          Files.isDirectory(file)
              ? "is a folder, not a file."
              : "is a pipe or device; save its contents to a file.");
    }
    String start;
    try (InputStream in = Files.newInputStream(file)) {
      start = new String(in.readNBytes(START_BYTES), ISO_8859_1);
    }
    if (SigmfFiles.hasItsName(file)) {
      return SIGMF;
    } else if (start.isEmpty()) {
      throw Refusal.of(file, "is empty.");
    } else if (start.startsWith("Obj\1")) {
      return RECORDING;
    } else if (start.startsWith(NpyHeader.MAGIC)) {
      return NPY;
    } else if (start.startsWith("PK\3\4") || start.startsWith("PK\5\6")) {
      return NPZ;
    } else if (start.startsWith("\0\1IM", 124) || start.startsWith("\1\0MI", 124)) {
      return MAT;
    } else if (!start.startsWith("ustar", 257) && Hdf5Files.superblockAt(file) >= 0) {
      return HDF5;
    } else if (Mat4Files.startsOne(start)) {
      return MAT4;
    }
    ForeignFiles.refuse(file, start);
    return OctaveFiles.isOne(file, start) ? OCTAVE : TEXT;
  }
}
