package io.srtl1.formats.internal;

import com.fasterxml.jackson.core.io.NumberInput;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A number as text files spell it: {@code 1,5}, {@code (1+2j)}, {@code 1+2i}, {@code 1f0 + 2f0im}.
 *
 * @param complex whether it was written with an imaginary part
 */
public record CsvNumber(double re, double im, boolean complex) {

  /** What stands for a lost number, as a spreadsheet's #REF! does. */
  private static final Pattern LOST =
      Pattern.compile("#[A-Z]+[/!?]\\S*|(?i)|n/?a|<na>|null|none|missing|--?");

  public static boolean isLost(String cell) {
    return LOST.matcher(cell).matches();
  }

  /** Whether it is in the form (re,im) of Octave, C++ and Fortran. */
  public static boolean isPair(String cell) {
    return cell.startsWith("(")
        && cell.endsWith(")")
        && cell.indexOf(',') > 0
        && !cell.matches(".*[ijIJ]\\)");
  }

  /** Null if the text is not a number. */
  public static @Nullable CsvNumber parse(String cell) {
    String text = cell.toLowerCase(Locale.ROOT).replace('\u2212', '-').replace('\u2013', '-');
    // Python's brackets. Around a real number they might be a spreadsheet's minus.
    if (text.startsWith("(") && (text.endsWith("j)") || text.endsWith("i)"))) {
      text = text.substring(1, text.length() - 1).strip();
    }
    int unit = text.endsWith("im") ? 2 : text.endsWith("i") || text.endsWith("j") ? 1 : 0;
    try {
      if (isPair(text)) {
        int comma = text.indexOf(',');
        return text.lastIndexOf(',') > comma
            ? null
            : new CsvNumber(
                real(text.substring(1, comma)),
                real(text.substring(comma + 1, text.length() - 1)),
                true);
      }
      return unit == 0
          ? new CsvNumber(
              real(text.endsWith("°") ? text.substring(0, text.length() - 1) : text), 0, false)
          : complex(text.substring(0, text.length() - unit));
    } catch (NumberFormatException e) {
      return null;
    }
  }

  /** The text has lost its imaginary unit. NumPy may write a negative part as {@code +-2}. */
  private static CsvNumber complex(String text) {
    String sum = text.replace("+-", "-");
    int split = sum.length() - 1;
    while (split > 0 && !startsTerm(sum, split)) {
      split--;
    }
    split = Math.max(split, 0);
    String im = sum.substring(split, sum.length() - (sum.endsWith("*") ? 1 : 0)).strip();
    boolean bare = im.isEmpty() || im.equals("+") || im.equals("-");
    return new CsvNumber(
        split == 0 ? 0 : real(sum.substring(0, split)), real(bare ? im + "1" : im), true);
  }

  /** Whether there is a sign here that is not an exponent's. */
  private static boolean startsTerm(String text, int at) {
    boolean exponent = isExponent(text.charAt(at - 1)) && !text.startsWith("inf", at - 3);
    return (text.charAt(at) == '+' || text.charAt(at) == '-') && !exponent;
  }

  /** Fortran writes d, and Julia writes f for a float32. */
  private static boolean isExponent(char c) {
    return c == 'e' || c == 'd' || c == 'f';
  }

  private static double real(String term) {
    String text = term.strip();
    double sign = text.startsWith("-") ? -1 : 1;
    String size = text.startsWith("-") || text.startsWith("+") ? text.substring(1).strip() : text;
    return switch (size) {
      case "nan", "nan32" -> Double.NaN;
      case "inf", "inf32", "infinity" -> sign * Double.POSITIVE_INFINITY;
      default -> sign * unsigned(size);
    };
  }

  private static double unsigned(String text) {
    char[] digits = text.toCharArray();
    for (int i = 0; i < digits.length; i++) {
      char c = digits[i];
      if (c == ',' && i < digits.length - 1) {
        digits[i] = '.';
      } else if (isExponent(c)) {
        digits[i] = 'e';
      } else if ((c < '0' || c > '9') && c != '.' && (i == 0 || (c != '+' && c != '-'))) {
        throw new NumberFormatException();
      }
    }
    return NumberInput.parseDouble(new String(digits), true);
  }
}
