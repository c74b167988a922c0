package io.srtl1.formats.internal;

import io.srtl1.core.InvalidInputException;
import java.nio.file.Path;

/** Words a refusal so that it starts with the file's name. */
public final class Refusal {
  private static final int LONGEST_QUOTE = 40;

  private Refusal() {}

  /** The message continues a sentence whose subject is the file: "is empty." */
  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not a dependency.
  public static InvalidInputException of(Path file, String message, Object... values) {
    return new InvalidInputException(file + " " + message.formatted(values));
  }

  /** A piece of the file, cut to fit in a message. */
  public static String quote(String text) {
    boolean fits = text.length() <= LONGEST_QUOTE;
    return "'" + (fits ? text : text.substring(0, LONGEST_QUOTE) + "...") + "'";
  }

  public static InvalidInputException cutShort(Path file, Object claimed, long held) {
    return of(
        file, "is cut short: its header claims %s bytes of data, but it holds %s.", claimed, held);
  }

  /** For whatever a format's library throws at a file that it cannot follow. */
  public static InvalidInputException damaged(Path file, String format, Exception cause) {
    if (cause instanceof InvalidInputException refusal) {
      return refusal;
    }
    Throwable root = cause;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    String detail = root.getMessage() == null ? "" : " (%.200s)".formatted(root.getMessage());
    return new InvalidInputException(
        "%s is a damaged or unsupported %s file%s.".formatted(file, format, detail), cause);
  }
}
