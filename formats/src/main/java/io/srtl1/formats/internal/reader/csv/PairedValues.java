package io.srtl1.formats.internal.reader.csv;

import io.srtl1.formats.internal.ColumnMeaning.Form;
import io.srtl1.formats.internal.Refusal;
import io.srtl1.formats.internal.reader.AngleNames;
import io.srtl1.formats.internal.reader.Hints;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Predicate;

/** Watches a file's pairs of real numbers, for what their sizes show about their meaning. */
final class PairedValues {
  private static final int FEWEST_PAIRS = 8;

  /** What rounding may add to pi. */
  private static final double SLACK = 0.01;

  private final Path file;
  private final Hints hints;
  private final Spread firsts = new Spread();
  private final Spread seconds = new Spread();
  private final Spread lengths = new Spread();

  PairedValues(Path file, Hints hints) {
    this.file = file;
    this.hints = hints;
  }

  void see(double first, double second) {
    if (Double.isFinite(first + second)) {
      firsts.add(first);
      seconds.add(second);
      lengths.add(Math.sqrt(first * first + second * second));
    }
  }

  /** For columns that nothing names. They are re and im, unless they plainly are not. */
  Form assumeReIm() {
    boolean radians = phasesFill(Math.PI);
    boolean sizes =
        firsts.all.getMin() > 0
            || firsts.all.getMax() < 0
            || firsts.deviation() < seconds.deviation() / 8;
    // One steady wave near broadside may also keep re above 0, but it keeps its length too.
    boolean uneven = lengths.deviation() > lengths.all.getAverage() / 4;
    if (firsts.all.getCount() >= FEWEST_PAIRS && (radians || phasesFill(180)) && sizes && uneven) {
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
    boolean db = saysDb || firsts.all.getMin() < 0;
    double largest = Math.max(seconds.all.getMax(), -seconds.all.getMin());
    boolean degrees = saysDegrees || (!saysRadians && largest > 60 && largest <= 360);
    boolean radians = saysRadians || (!degrees && phasesFill(Math.PI));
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

  /** Whether the second parts stay within one turn, and cover over half of it. */
  private boolean phasesFill(double halfTurn) {
    double least = seconds.all.getMin() / halfTurn;
    double most = seconds.all.getMax() / halfTurn;
    return most - least > 1 && least > -1 - SLACK && most < (least < 0 ? 1 : 2) + SLACK;
  }

  private static final class Spread {
    private final DoubleSummaryStatistics all = new DoubleSummaryStatistics();
    private double squares;

    void add(double value) {
      all.accept(value);
      squares += value * value;
    }

    double deviation() {
      double mean = all.getAverage();
      return Math.sqrt(Math.max(0, squares / (double) all.getCount() - mean * mean));
    }
  }
}
