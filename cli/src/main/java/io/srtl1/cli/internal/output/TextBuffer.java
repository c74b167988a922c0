package io.srtl1.cli.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.OutputStream;
import java.time.Instant;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Output text, gathered as UTF-8. It writes numbers alike in any locale, and several times faster
 * than a StringBuilder of JDK 17 does.
 */
final class TextBuffer extends OutputStream {
  private static final long[] POWERS = {1, 10, 100, 1_000, 10_000, 100_000, 1_000_000};
  private static final int LONGEST_NUMBER = 24;

  private byte[] bytes = new byte[32];
  private int length;
  private @Nullable Instant lastTime;
  private String lastTimeText = "";

  /** In bytes. */
  int length() {
    return length;
  }

  TextBuffer append(char ascii) {
    write(ascii);
    return this;
  }

  TextBuffer append(String text) {
    byte[] encoded = text.getBytes(UTF_8);
    write(encoded, 0, encoded.length);
    return this;
  }

  TextBuffer append(long value) {
    makeRoom(LONGEST_NUMBER);
    length = NumberOutput.outputLong(value, bytes, length);
    return this;
  }

  /** As {@link Instant#toString}. Events in a row often share their time. */
  TextBuffer append(Instant time) {
    if (!time.equals(lastTime)) {
      lastTime = time;
      lastTimeText = time.toString();
    }
    return append(lastTimeText);
  }

  /** Appends again what was appended between these two lengths. */
  TextBuffer repeat(int from, int to) {
    write(bytes, from, to - from);
    return this;
  }

  /** The fewest digits that read back as the same value. */
  TextBuffer exact(double value) {
    return append(NumberOutput.toString(value, true));
  }

  /** A float32's digits, which are all that the samples had, at any size. */
  TextBuffer significant(double value) {
    float single = (float) value;
    boolean fits = Float.isFinite(single) && Math.abs(single) >= Float.MIN_NORMAL;
    return fits ? append(NumberOutput.toString(single, true)) : exact(value);
  }

  /** The value, rounded to 1 to 6 decimal places. */
  TextBuffer fixed(double value, int places) {
    if (!(Math.abs(value) < 1e9)) {
      return exact(value);
    }
    long digits = Math.round(Math.abs(value) * POWERS[places]);
    makeRoom(LONGEST_NUMBER);
    // The sign is always written, and then kept or not, since a branch on it cannot be predicted.
    bytes[length] = '-';
    length += (int) ((Double.doubleToRawLongBits(value) & -digits) >>> 63);
    int point = NumberOutput.outputLong(digits / POWERS[places], bytes, length);
    bytes[point] = '.';
    for (int at = point + places; at > point; at--, digits /= 10) {
      bytes[at] = (byte) ('0' + digits % 10);
    }
    length = point + 1 + places;
    return this;
  }

  @Override
  public void write(int one) {
    makeRoom(1);
    bytes[length++] = (byte) one;
  }

  @Override
  public void write(byte[] some, int from, int count) {
    makeRoom(count);
    System.arraycopy(some, from, bytes, length, count);
    length += count;
  }

  @Override
  public String toString() {
    return new String(bytes, 0, length, UTF_8);
  }

  private void makeRoom(int count) {
    if (count > bytes.length - length) {
      bytes = Arrays.copyOf(bytes, Math.max(2 * bytes.length, length + count));
    }
  }
}
