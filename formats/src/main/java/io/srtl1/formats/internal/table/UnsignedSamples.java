package io.srtl1.formats.internal.table;

import io.srtl1.formats.internal.table.Variable.Numeric;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;

/**
 * Mends samples that were stored without a sign. Left alone, either kind looks like a strong source
 * straight ahead: counts around a mid-point (offset binary), and signed counts whose negative
 * values have wrapped to the top of the range.
 */
public final class UnsignedSamples {
  /** A large variable is judged by this many runs of numbers, spread over it. */
  private static final int RUNS = 64;

  private static final int RUN_LENGTH = 4096;

  /** Where the type does not say unsigned, fewer different counts than this prove nothing. */
  private static final int FEWEST_DISTINCT = 12;

  private static final Set<Integer> USUAL_BITS = Set.of(8, 12, 14, 16, 24, 32);

  /** Rising. */
  private final double[] counts;

  private final boolean declared;
  private final int declaredBits;

  private UnsignedSamples(double[] counts, NumberType type) {
    this.counts = counts;
    declared = type.isUnsigned();
    declaredBits = Byte.SIZE * type.bytes();
  }

  /**
   * The variable, with its samples around zero. Opening it gives one notice if they were not. The
   * values decide, so counts that were later saved as floats or as text are mended too.
   */
  public static Numeric signed(Numeric variable, Path file, Consumer<String> notices) {
    return variable.withOpener(
        () -> {
          Numbers stored = variable.opener().open();
          double[] counts = counts(stored, variable.numberCount());
          return counts.length == 0
              ? stored
              : new UnsignedSamples(counts, variable.type())
                  .signed(stored, clause -> notices.accept(file + " holds " + clause));
        });
  }

  /** Some of the numbers, rising; or none if one is negative. */
  private static double[] counts(Numbers numbers, long length) {
    DoubleStream.Builder counts = DoubleStream.builder();
    long stride = Math.max(RUN_LENGTH, length / RUNS);
    for (long start = 0; start < length; start += stride) {
      for (long i = start; i < Math.min(length, start + RUN_LENGTH); i++) {
        double value = numbers.get(i);
        if (value < 0) {
          return new double[0];
        } else if (Double.isFinite(value)) {
          counts.add(value);
        }
      }
    }
    return counts.build().sorted().toArray();
  }

  private Numbers signed(Numbers stored, Consumer<String> notices) {
    double largest = counts[counts.length - 1];
    int bits = Math.max(Byte.SIZE, Math.getExponent(largest) + 1);
    double range = Math.scalb(1.0, bits);
    long distinct = Arrays.stream(counts).distinct().count();
    boolean whole = Arrays.stream(counts).allMatch(count -> count % 1 == 0);
    boolean enoughEvidence = largest > 0 && (declared || distinct >= FEWEST_DISTINCT);
    // At 16 bits and more, even one snapshot is seldom at both ends of the range by chance.
    boolean wide = bits >= Short.SIZE && distinct >= 4 && largest > range * 15 / 16;
    if (whole
        && (enoughEvidence || wide)
        && (declared || USUAL_BITS.contains(bits))
        && isWrapped(range)) {
      notices.accept(
          "signed %s-bit counts that were saved as unsigned; %s is read as -1."
              .formatted(bits, (long) range - 1));
      return index -> {
        double count = stored.get(index);
        return count >= range / 2 ? count - range : count;
      };
    }
    if (!enoughEvidence) {
      return stored;
    }
    double offset = whole ? offset(largest) : 0;
    if (offset == 0) {
      notices.accept(
          "no negative number. If its samples have an offset, as unsigned counts do, take that away: it looks like a source at 0 degrees.");
      return stored;
    }
    notices.accept(
        "unsigned samples; an offset of %s is taken from each."
            .formatted(Double.toString(offset).replaceFirst("\\.0$", "")));
    return index -> stored.get(index) - offset;
  }

  /** Wrapped counts crowd both ends of their range, and leave its middle empty or nearly so. */
  private boolean isWrapped(double range) {
    int n = counts.length;
    int low = below(range / 2);
    if (Math.min(low, n - low) < Math.max(1, n / 20)) {
      return false;
    }
    double endGap = counts[0] + range - counts[n - 1];
    double middleGap = counts[low] - counts[low - 1];
    int nearEnds = below(range / 16) + n - below(range * 15 / 16);
    int nearMiddle = below(range * 9 / 16) - below(range * 7 / 16);
    // By chance alone, n counts leave gaps of about range / n.
    return middleGap > Math.max(3 * endGap, range * Math.min(0.5, 8.0 / n))
        || nearEnds > 50 * (nearMiddle + 1);
  }

  /** The mid-point of the converter, which may have fewer bits than the type; or 0 for none. */
  private double offset(double largest) {
    double mean = Arrays.stream(counts).average().orElseThrow();
    int bits = (int) Math.round(Math.log(mean) / Math.log(2)) + 1;
    double middle = Math.scalb(0.5, bits);
    double tolerance = declared && bits == declaredBits ? 0.3 : 0.1;
    if (bits >= Byte.SIZE && largest < 2 * middle && Math.abs(mean / middle - 1) < tolerance) {
      return bits == Byte.SIZE ? middle - 0.5 : middle; // As the cheap 8-bit receivers have it.
    }
    return declared ? Math.rint(2 * mean) / 2 : 0;
  }

  private int below(double limit) {
    return (int) Arrays.stream(counts).filter(count -> count < limit).count();
  }
}
