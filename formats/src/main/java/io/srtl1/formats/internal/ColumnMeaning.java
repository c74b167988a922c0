package io.srtl1.formats.internal;

import io.srtl1.core.InvalidInputException;
import io.srtl1.formats.internal.table.Numbers;
import java.util.Arrays;
import java.util.Locale;

/**
 * How two real columns make one complex sample.
 *
 * @param blocks whether all first parts stand before all second parts, and not each beside its own
 */
public record ColumnMeaning(Form form, boolean blocks) {
  /** For messages and help. */
  public static final String CHOICES =
      "re-im, im-re, mag-deg, mag-rad, db-deg or db-rad, with -blocks added if all first parts"
          + " come first";

  /** The two parts, in their order. */
  public enum Form {
    RE_IM,
    IM_RE,
    MAG_DEG,
    MAG_RAD,
    DB_DEG,
    DB_RAD;

    public boolean isPolar() {
      return this != RE_IM && this != IM_RE;
    }

    /** Turns numbers that are pairs of this form into re, im, re, im... */
    public Numbers toComplex(Numbers pairs) {
      if (!isPolar()) {
        return this == RE_IM ? pairs : index -> pairs.get(index ^ 1);
      }
      return index -> {
        double size = pairs.get(index & ~1L);
        double phase = pairs.get(index | 1);
        double magnitude = this == DB_DEG || this == DB_RAD ? StrictMath.pow(10, size / 20) : size;
        double radians = this == MAG_DEG || this == DB_DEG ? Math.toRadians(phase) : phase;
        return magnitude * (index % 2 == 0 ? StrictMath.cos(radians) : StrictMath.sin(radians));
      };
    }

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  /** Reads one of the {@link #CHOICES}. */
  public static ColumnMeaning parse(String text) {
    String bare = text.toLowerCase(Locale.ROOT).replaceAll("[-_,/\\h]", "");
    String parts = bare.equals("blocks") ? "reim" : bare.replaceFirst("blocks$", "");
    return Arrays.stream(Form.values())
        .filter(form -> form.toString().replace("-", "").equals(parts))
        .map(form -> new ColumnMeaning(form, bare.endsWith("blocks")))
        .findFirst()
        .orElseThrow(
            () ->
                new InvalidInputException(
                    "The columns cannot be %s; give %s.".formatted(Refusal.quote(text), CHOICES)));
  }

  /** Which of so many columns has a channel's first part (0) or its second (1). */
  public long column(long channel, long part, long columns) {
    return blocks ? channel + part * columns / 2 : 2 * channel + part;
  }
}
