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
import java.util.Optional;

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

  /** Refuses a file of no format, and says what it seems to be. */
  public static Format of(Path file) throws IOException {
    Optional<Format> marked = bySignature(file);
    if (marked.isPresent()) {
      return marked.get();
    }
    String start = start(file);
    if (Mat4Files.startsOne(start)) {
      return MAT4;
    }
    ForeignFiles.refuse(file, start);
    return OctaveFiles.isOne(file, start) ? OCTAVE : TEXT;
  }

  /**
   * The format that the file states. It is empty for text and MAT v4, which have no signature, and
   * for any other bytes, such as a radar's.
   */
  public static Optional<Format> bySignature(Path file) throws IOException {
    String start = start(file);
    if (SigmfFiles.hasItsName(file)) {
      return Optional.of(SIGMF);
    } else if (start.isEmpty()) {
      throw Refusal.of(file, "is empty.");
    } else if (start.startsWith("Obj\1")) {
      return Optional.of(RECORDING);
    } else if (start.startsWith(NpyHeader.MAGIC)) {
      return Optional.of(NPY);
    } else if (start.startsWith("PK\3\4") || start.startsWith("PK\5\6")) {
      return Optional.of(NPZ);
    } else if (start.startsWith("\0\1IM", 124) || start.startsWith("\1\0MI", 124)) {
      return Optional.of(MAT);
    }
    boolean tar = start.startsWith("ustar", 257);
    return !tar && Hdf5Files.isOne(file) ? Optional.of(HDF5) : Optional.empty();
  }

  /** A character for each of the first bytes. */
  private static String start(Path file) throws IOException {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw Refusal.of(
          file,
          Files.isDirectory(file)
              ? "is a folder, not a file."
              : "is a pipe or device; save its contents to a file.");
    }
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(START_BYTES), ISO_8859_1);
    }
  }
}
