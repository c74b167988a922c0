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
 * @param notices told of each assumption that the user should know
 */
public record ReadRequest(
    List<AntennaArray> arrays,
    int likelyChannels,
    @Nullable String variable,
    @Nullable Layout layout,
    @Nullable String sensorId,
    Consumer<String> notices) {

  /** Where a table has its snapshots. */
  public enum Layout {
    ROWS,
    COLUMNS
  }
}
