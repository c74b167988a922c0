package io.srtl1.formats.internal.table;

import io.srtl1.formats.internal.ColumnMeaning;
import io.srtl1.formats.internal.table.Variable.Numeric;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Makes one complex variable from real parts, or from several channels. Nothing is copied. */
public final class Joins {
  private Joins() {}

  /** Whether these could be the two parts of one variable. */
  public static boolean match(Numeric first, Numeric second) {
    return !first.complex()
        && !second.complex()
        && Arrays.equals(first.shape(), second.shape())
        && first.columnMajor() == second.columnMajor();
  }

  /** Two variables that {@link #match}. */
  public static Numeric ofParts(
      String name, Numeric first, Numeric second, ColumnMeaning.Form form) {
    return new Numeric(
        name,
        first.shape(),
        true,
        first.columnMajor(),
        form.isPolar() ? NumberType.F8 : first.type(),
        () -> form.toComplex(Numbers.interleaved(first.opener().open(), second.opener().open())));
  }

  /** A real variable whose parts lie along this axis, which has an even length. */
  public static Numeric alongAxis(Numeric real, int axis, ColumnMeaning meaning) {
    long length = real.shape()[axis];
    long step = real.step(axis);
    long[] halved = real.shape().clone();
    halved[axis] = length / 2;
    long[] shape =
        IntStream.range(0, halved.length)
            .filter(a -> a != axis || length != 2)
            .mapToLong(a -> halved[a])
            .toArray();
    return new Numeric(
        real.name(),
        shape,
        true,
        real.columnMajor(),
        meaning.form().isPolar() ? NumberType.F8 : real.type(),
        () -> {
          Numbers stored = real.opener().open();
          return meaning
              .form()
              .toComplex(
                  index -> {
                    long value = index / 2;
                    long line = value / step / (length / 2);
                    long column = meaning.column(value / step % (length / 2), index % 2, length);
                    return stored.get((line * length + column) * step + value % step);
                  });
        });
  }

  /** The first rows of complex tables that are stored row by row, as one table. */
  public static Numeric sideBySide(String name, List<Numeric> tables, long rows) {
    long[] firstColumns = new long[tables.size() + 1];
    for (int t = 0; t < tables.size(); t++) {
      firstColumns[t + 1] = firstColumns[t] + tables.get(t).shape()[1];
    }
    long columns = firstColumns[tables.size()];
    return new Numeric(
        name,
        new long[] {rows, columns},
        true,
        false,
        tables.get(0).type(),
        () -> {
          List<Numbers> opened = new ArrayList<>();
          for (Numeric table : tables) {
            opened.add(table.opener().open());
          }
          return index -> {
            long column = index / 2 % columns;
            int found = Arrays.binarySearch(firstColumns, column);
            int t = found >= 0 ? found : -found - 2;
            long width = firstColumns[t + 1] - firstColumns[t];
            return opened
                .get(t)
                .get(2 * (index / 2 / columns * width + column - firstColumns[t]) + index % 2);
          };
        });
  }
}
