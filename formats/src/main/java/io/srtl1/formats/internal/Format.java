package io.srtl1.formats.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.srtl1.formats.internal.reader.NpyHeader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/** The kinds of file that can be read. All but SigMF are told by content, whatever their name. */
public enum Format {
  RECORDING,
  NPY,
  NPZ,
  MAT,
  HDF5,
  SIGMF,
  TEXT;

  /** A MAT v7.3 file is HDF5 behind a block of this size. */
  private static final int USER_BLOCK = 512;

  private static final String HDF5_MAGIC = "\u0089HDF\r\n";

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
      start = new String(in.readNBytes(USER_BLOCK + HDF5_MAGIC.length()), ISO_8859_1);
    }
    String name = file.toString().toLowerCase(Locale.ROOT);
    if (name.endsWith(".sigmf-meta") || name.endsWith(".sigmf-data")) {
      return SIGMF;
    } else if (start.isEmpty()) {
      throw Refusal.of(file, "is empty.");
    } else if (start.startsWith("Obj\1")) {
      return RECORDING;
    } else if (start.startsWith(NpyHeader.MAGIC)) {
      return NPY;
    } else if (start.startsWith("PK\3\4") || start.startsWith("PK\5\6")) {
      return NPZ;
    } else if (start.startsWith(HDF5_MAGIC) || start.startsWith(HDF5_MAGIC, USER_BLOCK)) {
      return HDF5;
    } else if (start.startsWith("\0\1IM", 124) || start.startsWith("\1\0MI", 124)) {
      return MAT;
    }
    refuseKnownStrangers(file, name, start);
    return TEXT;
  }

  private static void refuseKnownStrangers(Path file, String name, String start) {
    if (start.length() > 1 && start.charAt(0) == 0x80 && start.charAt(1) <= 5) {
      throw Refusal.of(file, "holds %s.", NpyHeader.PICKLE_HINT);
    } else if (start.startsWith("\u001f\u008b")) {
      throw Refusal.of(file, "is compressed; unpack it with gunzip.");
    } else if (name.endsWith(".sigmf")) {
      throw Refusal.of(
          file, "is a SigMF archive; unpack it with tar, and give the .sigmf-meta file.");
    } else if (name.endsWith(".mat")) {
      throw Refusal.of(
          file, "is not a whole MAT file of version 5, 7 or 7.3; save it again with -v7.");
    } else if (name.endsWith(".npy") || name.endsWith(".npz") || name.endsWith(".avro")) {
      throw Refusal.of(file, "does not start as such a file must; it is damaged, or misnamed.");
    }
  }
}
