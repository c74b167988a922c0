package io.srtl1.radar.internal.settings;

import io.srtl1.core.InvalidInputException;
import io.srtl1.formats.internal.Refusal;
import java.util.List;
import java.util.regex.Pattern;

/** One command in a text file of TI's, with its arguments. */
record TiCommand(String name, List<String> arguments, int line) {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?+(\\d++\\.?+\\d*+|\\.\\d++)([eE][+-]?+\\d++)?+|0[xX]\\p{XDigit}{1,8}");

  /** A decimal or hexadecimal number, or else NaN. */
  static double parse(String text) {
    if (!NUMBER.matcher(text).matches()) {
      return Double.NaN;
    }
    return text.matches("0[xX].*") ? (double) Long.decode(text) : Double.parseDouble(text);
  }

  TiCommand needs(int count) {
    if (arguments.size() < count) {
      throw refuse("needs %s values, but has %s.".formatted(count, arguments.size()));
    }
    return this;
  }

  double number(int index) {
    double number = parse(needs(index + 1).arguments.get(index));
    if (!Double.isFinite(number)) {
      throw refuse("has %s where a number must be.".formatted(Refusal.quote(arguments.get(index))));
    }
    return number;
  }

  int integer(int index) {
    double number = number(index);
    if (number != (int) number) {
      throw refuse(
          "has %s where a whole number must be.".formatted(Refusal.quote(arguments.get(index))));
    }
    return (int) number;
  }

  InvalidInputException refuse(String complaint) {
    return new InvalidInputException("On line %s, %s %s".formatted(line, name, complaint));
  }
}
