package io.srtl1.formats.internal;

import io.srtl1.core.AntennaArray;
import io.srtl1.formats.internal.ReadRequest.Layout;
import io.srtl1.formats.internal.reader.DataFile;
import io.srtl1.formats.internal.reader.Hints;
import io.srtl1.formats.internal.reader.SampleChoice;
import io.srtl1.formats.internal.table.Table;
import io.srtl1.formats.internal.table.UnsignedSamples;
import io.srtl1.formats.internal.table.Variable.Fit;
import io.srtl1.formats.internal.table.Variable.Numeric;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns a file's samples into a table with a snapshot in each row. */
final class SnapshotTable {
  private final DataFile data;
  private final ReadRequest request;
  private final @Nullable AntennaArray array;
  private final @Nullable Layout layout;

  private SnapshotTable(DataFile data, ReadRequest request) {
    this.data = data;
    this.request = request;
    array = request.arrays().isEmpty() ? null : request.arrays().get(0);
    layout =
        data.timeline() != null
            ? Layout.ROWS
            : request.layout() != null ? request.layout() : data.headerLayout();
  }

  static Table of(DataFile data, ReadRequest request, Hints hints) throws IOException {
    SnapshotTable table = new SnapshotTable(data, request);
    Numeric chosen =
        new SampleChoice(data, hints, "--variable")
            .choose(request.variable(), table::fits, table.need());
    return table.inRows(UnsignedSamples.signed(chosen, data.path(), request.notices()));
  }

  private boolean fits(Numeric variable) {
    if (request.channelAxis() != null || !variable.isTable()) {
      return channelAxes(variable).length > 0;
    }

    if (array == null) {
      return true;
    }
    int channels = array.channels();
    Fit fit =
        (rows, columns) ->
            (layout != Layout.COLUMNS && columns == channels)
                || (layout != Layout.ROWS && rows == channels);
    return variable.fits(fit);
  }

  private String need() {
    if (array == null) {
      return "snapshots are complex values";
    }
    String shape =
        request.channelAxis() != null
            ? "an axis " + request.channelAxis() + " of %2$s"
            : layout == null
                ? "n x %2$s or %2$s x n"
                : layout == Layout.ROWS ? "n x %2$s" : "%2$s x n";
    boolean byHeader = layout == Layout.ROWS && request.layout() == null && data.timeline() == null;
    return ("the array '%1$s' has %2$s channels, so it needs " + shape + " complex values")
            .formatted(array.name(), array.channels())
        + (byHeader
            ? ". The header shows a snapshot in each row; if not, give --snapshots-in columns"
            : "");
  }

  /** The axes that may hold the channels. */
  private int[] channelAxes(Numeric variable) {
    long[] shape = variable.shape();
    Integer given = request.channelAxis();
    int[] axes = IntStream.range(0, shape.length).filter(axis -> shape[axis] > 1).toArray();
    return Arrays.stream(axes)
        .filter(
            axis ->
                given != null
                    ? axis == given
                    : layout == null || axis == axes[layout == Layout.ROWS ? axes.length - 1 : 0])
        .filter(axis -> array == null || shape[axis] == array.channels())
        .toArray();
  }

  private Table inRows(Numeric variable) throws IOException {
    if (request.channelAxis() == null && variable.isTable()) {
      return inRows(variable.table());
    }
    int[] axes = channelAxes(variable);
    String held = DataFile.list(List.of(variable));
    if (axes.length > 1) {
      throw Refusal.of(
          data.path(),
          "holds %s, and any of the axes %s could be the channels. Choose with --channel-axis; axes count from 0.",
          held,
          Arrays.toString(axes));
    } else if (request.channelAxis() == null) {
      notice(
          "holds %s; axis %s is taken as the channels, and the others count snapshots. A radar's raw frames need --radar.",
          held, axes[0]);
    }
    return variable.tableAcross(axes[0]);
  }

  private Table inRows(Table table) {
    if (layout != null) {
      return layout == Layout.ROWS ? table : table.transposed();
    }
    long channels =
        array != null
            ? array.channels()
            : table.columns() == 1 ? table.rows() : request.likelyChannels();
    boolean rowsFit = table.columns() == channels;
    boolean columnsFit = table.rows() == channels;
    if (rowsFit == columnsFit && table.rows() > 1) {
      notice(
          "is %s x %s; each row is taken as a snapshot. If each column is one, give --snapshots-in columns.",
          table.rows(), table.columns());
    } else if (columnsFit && !rowsFit && table.columns() > 1 && data.isText()) {
      notice(
          "is %s x %s, and only its rows match the channels; each column is taken as a snapshot.",
          table.rows(), table.columns());
    }
    return columnsFit && !rowsFit ? table.transposed() : table;
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not a dependency.
  private void notice(String message, Object... values) {
    request.notices().accept(data.path() + " " + message.formatted(values));
  }
}
