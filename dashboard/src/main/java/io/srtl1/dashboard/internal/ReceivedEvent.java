package io.srtl1.dashboard.internal;

import io.srtl1.core.internal.Cell;
import io.srtl1.detector.internal.Records;
import io.srtl1.kafka.internal.Origin;
import io.srtl1.schemas.DetectionEvent;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An event, and what else the dashboard knows of it.
 *
 * @param origin where its snapshot lies, if the event's headers say
 * @param at when it arrived, in milliseconds since the epoch
 */
public record ReceivedEvent(DetectionEvent event, @Nullable Origin origin, long at) {
  public Cell<ReceivedEvent> asCell() {
    return Records.cell(event).holding(List.of(this));
  }

  /** Whether it is one part of a radar frame. */
  public boolean isCell() {
    return Records.kind(event).isOfFrame() || event.getRangeM() != null;
  }
}
