package io.srtl1.formats.internal.reader;

import io.srtl1.formats.internal.Refusal;
import io.srtl1.formats.internal.TextFiles;
import io.srtl1.formats.internal.reader.numpy.NpyHeader;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Names the kinds of file that users bring and that are not read, with what to do about each. */
public final class ForeignFiles {
  private static final String DESCRIBE_IT =
      "describe it in a .sigmf-meta file with core:dataset, core:datatype and core:num_channels";

  /** Patterns for a file's first bytes. */
  private static final List<ForeignFormat> BY_START =
      List.of(
          new ForeignFormat(
              "\\x80[\\x00-\\x05]([\\x95c(}\\]]|\\z)", "holds " + NpyHeader.PICKLE_HINT),
          new ForeignFormat("\\x1f\\x8b\\x08", "is compressed; unpack it with gunzip"),
          new ForeignFormat(
              "\\xfd7zXZ|BZh\\d1AY|\\x28\\xb5\\x2f\\xfd|7z\\xbc\\xaf|Rar!\\x1a",
              "is compressed; unpack it"),
          new ForeignFormat(
              ".{257}ustar[\\x00 ]", "is a tar archive; unpack it, or name a SigMF archive .sigmf"),
          new ForeignFormat(
              "(RIFF|RF64).{4}WAVE",
              "is a WAV file, which is not read; save one complex sample for each channel as .npy"),
          new ForeignFormat(
              "\\x5a\\xb9\\xf7\\x2b",
              "holds a KrakenSDR's IQ frames; save their samples as .npy, channels x time"),
          new ForeignFormat("\\xd0\\xcf\\x11\\xe0", "is a spreadsheet; save it as CSV"),
          new ForeignFormat("PAR1\\x15|ARROW1", "is a Parquet or Arrow table; save it as CSV"),
          new ForeignFormat("TDSm", "is a LabVIEW TDMS file; save it as CSV or HDF5"),
          new ForeignFormat("Octave-1-[LB]", "is in Octave's own binary format; save it with -v7"),
          new ForeignFormat("MATLAB [57]\\.\\d MAT", "is a MAT file that is cut short or damaged"));

  private static final List<ForeignFormat> BY_NAME =
      List.of(
          new ForeignFormat(
              ".*\\.(npy|npz|avro|h5|hdf5)\\z",
              "does not start as such a file must; it is damaged, or misnamed"),
          new ForeignFormat(
              ".*\\.s\\d{1,3}p\\z",
              "is a Touchstone file, whose rows are frequencies; save one frequency as CSV, with a row for each angle or snapshot"));

  private record ForeignFormat(String pattern, String complaint) {
    boolean starts(String text) {
      return Pattern.compile(pattern, Pattern.DOTALL).matcher(text).lookingAt();
    }
  }

  private ForeignFiles() {}

  /** Returns only if the file may be text. Its start has a character for each byte. */
  public static void refuse(Path file, String start) throws IOException {
    String name = file.toString().toLowerCase(Locale.ROOT);
    Optional<ForeignFormat> known =
        Stream.concat(
                BY_START.stream().filter(kind -> kind.starts(start)),
                BY_NAME.stream().filter(kind -> kind.starts(name)))
            .findFirst();
    if (known.isPresent()) {
      throw Refusal.of(file, "%s.", known.get().complaint());
    } else if (!isText(file)) {
      throw name.endsWith(".mat")
          ? Refusal.of(file, "does not start as a MAT file must; it is damaged, or misnamed.")
          : Refusal.of(
              file,
              "is raw binary, which does not say how its samples lie; %s. A radar's raw frames need --radar.",
              DESCRIBE_IT);
    }
  }

  /** Text has next to no control characters, and mostly plain ones in any encoding. */
  private static boolean isText(Path file) throws IOException {
    char[] start = new char[4096];
    try (BufferedReader text = TextFiles.open(file)) {
      String read = new String(start, 0, Math.max(0, text.read(start)));
      long control = read.chars().filter(c -> c < ' ' && "\t\n\r\f\u001a".indexOf(c) < 0).count();
      long plain = read.chars().filter(c -> c < 127).count();
      return 50 * control <= read.length() && 4 * plain >= read.length();
    }
  }
}
