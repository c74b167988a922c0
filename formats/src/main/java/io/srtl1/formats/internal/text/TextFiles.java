package io.srtl1.formats.internal.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.srtl1.formats.internal.Refusal;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;

/** Opens text in the encodings that editors and spreadsheets save. */
public final class TextFiles {
  /** What bytes that are not valid in the file's encoding are read as. */
  public static final char UNREADABLE = '\ufffd';

  private static final char BYTE_ORDER_MARK = '\ufeff';

  private TextFiles() {}

  /** A reader that is past any byte-order mark. */
  public static BufferedReader open(Path file) throws IOException {
    Charset charset = charset(file);
    BufferedReader text =
        new BufferedReader(new InputStreamReader(Files.newInputStream(file), charset));
    do {
      text.mark(1);
    } while (text.read() == BYTE_ORDER_MARK);
    text.reset();
    return text;
  }

  /** The whole of a file that may have this many bytes. */
  static String read(Path file, int limit) throws IOException {
    if (Files.size(file) > limit) {
      throw Refusal.of(file, "has %s bytes; the limit is %s.", Files.size(file), limit);
    }
    String text = new String(Files.readAllBytes(file), charset(file));
    return text.replace(String.valueOf(BYTE_ORDER_MARK), "");
  }

  /** Without a byte-order mark, the zeros beside the first ASCII character tell the encoding. */
  private static Charset charset(Path file) throws IOException {
    String start;
    try (InputStream in = Files.newInputStream(file)) {
      start = new String(in.readNBytes(4), ISO_8859_1);
    }
    if (start.matches("(?s)(\u00ff\u00fe|[^\0]\0)\0\0")) {
      return Charset.forName("UTF-32LE");
    } else if (start.matches("(?s)\0\0(\u00fe\u00ff|\0[^\0])")) {
      return Charset.forName("UTF-32BE");
    } else if (start.matches("(?s)(\u00ff\u00fe|[^\0]\0).*")) {
      return UTF_16LE;
    } else if (start.matches("(?s)(\u00fe\u00ff|\0[^\0]).*")) {
      return UTF_16BE;
    }
    return UTF_8;
  }
}
