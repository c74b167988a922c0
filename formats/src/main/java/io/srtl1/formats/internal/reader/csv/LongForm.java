package io.srtl1.formats.internal.reader.csv;

import io.srtl1.core.internal.Limits;
import io.srtl1.formats.internal.Refusal;
import io.srtl1.formats.internal.table.Numbers;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * A table with one sample in each row, and a column that says of which channel. Its rows go
 * snapshot after snapshot, or channel after channel.
 *
 * @param firstRows for each channel, by rising number, the row of its first sample
 * @param step how many rows lie from one of a channel's samples to its next
 */
record LongForm(long snapshots, long[] firstRows, long step) {

  static LongForm of(Path file, Numbers channelOfRow, long rows) {
    NavigableMap<Double, Long> firsts = new TreeMap<>();
    for (long row = 0; row < rows && firsts.size() <= Limits.CHANNELS; row++) {
      firsts.putIfAbsent(channelOfRow.get(row), row);
    }
    long[] firstRows = firsts.values().stream().mapToLong(Long::longValue).toArray();
    boolean inTurn = Arrays.stream(firstRows).allMatch(row -> row < firstRows.length);
    LongForm form = new LongForm(rows / firstRows.length, firstRows, inTurn ? firstRows.length : 1);
    if (rows % firstRows.length != 0 || !form.isRegular(channelOfRow, rows)) {
      throw Refusal.of(
          file,
          "has a row for each sample, but its channels do not repeat evenly. Sort it by snapshot and channel, and write NaN for a lost sample.");
    }
    return form;
  }

  /** From complex values with one in each row, a table of snapshots x channels. */
  Numbers samples(Numbers column) {
    int channels = firstRows.length;
    return index ->
        column.get(2 * row(index / 2 / channels, (int) (index / 2 % channels)) + index % 2);
  }

  /** A label column's value for each snapshot, unless the rows of a snapshot disagree. */
  Optional<Numbers> labels(Numbers column) {
    boolean agree =
        LongStream.range(0, snapshots)
            .allMatch(
                n ->
                    IntStream.range(0, firstRows.length)
                        .allMatch(m -> column.get(row(n, m)) == column.get(row(n, 0))));
    return agree ? Optional.of(n -> column.get(row(n, 0))) : Optional.empty();
  }

  private boolean isRegular(Numbers channelOfRow, long rows) {
    return IntStream.range(0, firstRows.length)
        .allMatch(
            m ->
                LongStream.range(0, snapshots)
                    .allMatch(
                        n ->
                            row(n, m) < rows
                                && channelOfRow.get(row(n, m)) == channelOfRow.get(firstRows[m])));
  }

  private long row(long snapshot, int channel) {
    return firstRows[channel] + snapshot * step;
  }
}
