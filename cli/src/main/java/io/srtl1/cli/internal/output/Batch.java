package io.srtl1.cli.internal.output;

import io.srtl1.schemas.DetectionEvent;
import io.srtl1.schemas.Snapshot;
import java.util.List;

/**
 * What came of some consecutive snapshots.
 *
 * @param solved those that gave an event, in the order of the events
 * @param text the events, formatted
 * @param spectra if they are kept, a row for each snapshot; a rejected one's row is NaN
 * @param rejections a sentence for each snapshot that could not be solved
 */
public record Batch(
    List<Snapshot> solved,
    List<DetectionEvent> events,
    String text,
    double[] spectra,
    List<String> rejections) {
  public int snapshots() {
    return events.size() + rejections.size();
  }
}
