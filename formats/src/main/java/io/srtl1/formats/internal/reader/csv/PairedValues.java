package io.srtl1.formats.internal.reader.csv;

import io.srtl1.formats.internal.ColumnMeaning.Form;
import io.srtl1.formats.internal.Refusal;
import io.srtl1.formats.internal.reader.AngleNames;
import io.srtl1.formats.internal.reader.Hints;
import io.srtl1.formats.internal.reader.PairSpread;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;

/** Watches a file's pairs of real numbers, for what their sizes show about their meaning. */
final class PairedValues {
  private final Path file;
  private final Hints hints;
  private final PairSpread spread = new PairSpread();

  PairedValues(Path file, Hints hints) {
    this.file = file;
    this.hints = hints;
  }

  void see(double first, double second) {
    spread.see(first, second);
  }

  /** For columns that nothing names. They are re and im, unless they plainly are not. */
  Form assumeReIm() {
    if (spread.looksPolar()) {
      throw Refusal.of(
          file,
          "has columns that look like magnitudes and phases, and no header that names them; %s",
          hints.advice());
    }
    hints
        .notices()
        .accept(
            "%s does not name its columns; they are taken as re, im, re, im... If they are not, give %s."
                .formatted(file, hints.columnsOption()));
    return Form.RE_IM;
  }

  /** For named magnitudes and phases. A unit that is not named must show in the numbers. */
  Form polarForm(NamedPairs names) {
    boolean saysDb = all(names.firsts(), name -> name.has(ColumnName.DECIBELS), "dB");
    boolean saysDegrees = all(names.seconds(), name -> name.has(ColumnName.DEGREES), "degrees");
    boolean saysRadians =
        all(names.seconds(), name -> AngleNames.saysRadians(name.text()), "radians");
    boolean db = saysDb || spread.leastFirst() < 0;
    double largest = spread.largestSecond();
    boolean degrees = saysDegrees || (!saysRadians && largest > 60 && largest <= 360);
    boolean radians = saysRadians || (!degrees && spread.secondsFillATurn(Math.PI));
    if (!(db || names.firsts().stream().allMatch(name -> name.has(ColumnName.LINEAR)))
        || degrees == radians) {
      throw Refusal.of(
          file,
          "names magnitudes and phases, but not their units. Add those to the header, as in gain0_dB and phase0_deg, or %s",
          hints.advice());
    }
    Form form =
        db ? (degrees ? Form.DB_DEG : Form.DB_RAD) : (degrees ? Form.MAG_DEG : Form.MAG_RAD);
    if (db != saysDb || !(saysDegrees || saysRadians)) {
      hints
          .notices()
          .accept(
              "%s does not name all its units; from its numbers, they are taken as %s. If they are not, give %s."
                  .formatted(file, form, hints.columnsOption()));
    }
    return form;
  }

  private boolean all(List<ColumnName> names, Predicate<ColumnName> says, String unit) {
    if (names.stream().anyMatch(says) && !names.stream().allMatch(says)) {
      throw Refusal.of(
          file, "has %s in the names of some columns, and not of their like; use one unit.", unit);
    }
    return says.test(names.get(0));
  }
}
