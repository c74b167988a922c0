package io.srtl1.formats.internal;

import io.srtl1.core.AntennaArray;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What the user says about a file of snapshots. Null leaves a choice to the file.
 *
 * @param arrays the arrays that took the snapshots, or none
 * @param likelyChannels with no array, the channel count that tells a table's rows from its columns
 * @param columns what real columns mean
 * @param channelAxis which axis has the channels, counted from 0
 * @param notices told of each assumption that the user should know
 */
public record ReadRequest(
    List<AntennaArray> arrays,
    int likelyChannels,
    @Nullable String variable,
    @Nullable Layout layout,
    @Nullable ColumnMeaning columns,
    @Nullable Integer channelAxis,
    @Nullable String sensorId,
    Consumer<String> notices) {

  /** With the meaning of columns and axes left to the file. */
  public ReadRequest(
      List<AntennaArray> arrays,
      int likelyChannels,
      @Nullable String variable,
      @Nullable Layout layout,
      @Nullable String sensorId,
      Consumer<String> notices) {
    this(arrays, likelyChannels, variable, layout, null, null, sensorId, notices);
  }

  /** Whether the user has said anything that only a table can follow. */
  public boolean describesATable() {
    return variable != null || layout != null || columns != null || channelAxis != null;
  }

  /** Where a table has its snapshots. */
  public enum Layout {
    ROWS,
    COLUMNS
  }
}
