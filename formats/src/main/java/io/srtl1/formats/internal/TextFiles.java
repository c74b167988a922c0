package io.srtl1.formats.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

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
    Charset charset = charset(bytes(file, 0, 4));
    BufferedReader text =
        new BufferedReader(new InputStreamReader(Files.newInputStream(file), charset));
    do {
      text.mark(1);
    } while (text.read() == BYTE_ORDER_MARK);
    text.reset();
    return text;
  }

  /** A stretch of a file, which may have no more bytes than the limit. */
  public static String read(Path file, long offset, long bytes, int limit) throws IOException {
    if (bytes > limit) {
      throw Refusal.of(file, "has %s bytes of text; the limit is %s.", bytes, limit);
    }
    byte[] text = bytes(file, offset, (int) bytes);
    return new String(text, charset(text)).replace(String.valueOf(BYTE_ORDER_MARK), "");
  }

  private static byte[] bytes(Path file, long offset, int most) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      in.skipNBytes(offset);
      return in.readNBytes(most);
    }
  }

  /** Without a byte-order mark, the zeros beside the first ASCII character tell the encoding. */
  private static Charset charset(byte[] text) {
    String start = new String(text, 0, Math.min(4, text.length), ISO_8859_1);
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
