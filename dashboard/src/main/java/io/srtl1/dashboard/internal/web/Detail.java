package io.srtl1.dashboard.internal.web;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_NULL;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.srtl1.dashboard.internal.ReceivedEvent;
import io.srtl1.schemas.DetectionEvent;
import io.srtl1.schemas.SolveDiagnostics;
import org.jspecify.annotations.Nullable;

/** All that the page shows of one snapshot. */
record Detail(
    Row row,
    String arrayName,
    String settings,
    @Nullable Double rangeM,
    double unexplained,
    double noiseVariance,
    Trace sparse,
    Trace beam,
    @JsonInclude(NON_NULL) @Nullable Integer snapshotCount,
    @JsonInclude(NON_NULL) @Nullable Integer cellCount,
    @JsonInclude(NON_NULL) @Nullable SolveDiagnostics diagnostics) {

  static Detail of(ReceivedEvent received, Trace beam) {
    DetectionEvent event = received.event();
    Double rangeM = event.getRangeM();
    return new Detail(
        Row.of(received),
        event.getArrayName(),
        event.getSettings(),
        rangeM != null && Double.isFinite(rangeM) ? rangeM : null,
        event.getUnexplained(),
        event.getNoiseVariance(),
        Trace.of(event.getSpectrum()),
        beam,
        event.getSnapshotCount(),
        event.getCellCount(),
        event.getDiagnostics());
  }
}
