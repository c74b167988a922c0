package io.srtl1.evaluation.internal;

import io.srtl1.schemas.internal.Text;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Numbers and users' text, written the same way in every locale. */
final class Formatting {
  private Formatting() {}

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be one more dependency.
  static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }

  /** At most this many significant digits, with no exponent. NaN is left blank. */
  static String significant(double value, int digits) {
    return Double.isNaN(value)
        ? ""
        : new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros().toPlainString();
  }

  /** Text that stays text in HTML and SVG. */
  static String escape(String text) {
    return Text.printable(text)
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }
}
