package io.srtl1.detector;

import io.srtl1.core.Detection;
import io.srtl1.core.Diagnostics;
import io.srtl1.core.Estimate;
import io.srtl1.core.internal.Point;
import io.srtl1.detector.internal.Records;
import io.srtl1.schemas.Alias;
import io.srtl1.schemas.DetectedSource;
import io.srtl1.schemas.DetectionEvent;
import io.srtl1.schemas.Snapshot;
import io.srtl1.schemas.SolveDiagnostics;
import io.srtl1.schemas.SolverStatus;
import io.srtl1.schemas.SpectrumLine;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Fills an event from a snapshot and its estimate. */
final class Events {
  private Events() {}

  /** Sets every field but those that name the event, the array and the settings. */
  static DetectionEvent of(Snapshot snapshot, Estimate estimate) {
    DetectionEvent event = passedThrough(snapshot);
    // Other records have no position, so that they stay in the first version of the schema.
    Double rangeM = Records.kind(snapshot).isOfFrame() ? snapshot.getRangeM() : null;
    List<DetectedSource> sources = new ArrayList<>(estimate.detections().size());
    for (Detection found : estimate.detections()) {
      sources.add(source(found, rangeM));
    }
    event.setDetections(sources);
    event.setSpectrum(lines(estimate));
    event.setNoiseVariance(estimate.noiseVariance());
    event.setUnexplained((float) estimate.unexplained());
    event.setPoorFit(estimate.poorFit());
    event.setStatus(estimate.converged() ? SolverStatus.CONVERGED : SolverStatus.ITERATION_LIMIT);
    event.setIterations(estimate.iterations());
    event.setDiagnostics(estimate.diagnostics().map(Events::diagnostics).orElse(null));
    return event;
  }

  private static DetectionEvent passedThrough(Snapshot snapshot) {
    DetectionEvent event = new DetectionEvent();
    event.setSensorId(snapshot.getSensorId());
    event.setSequence(snapshot.getSequence());
    event.setCapturedAt(snapshot.getCapturedAt());
    event.setFrame(snapshot.getFrame());
    event.setRangeM(snapshot.getRangeM());
    event.setRadialVelocityMps(snapshot.getRadialVelocityMps());
    event.setTags(snapshot.getTags());
    event.setSnapshotCount(snapshot.getSnapshotCount());
    event.setCell(snapshot.getCell());
    event.setCellCount(snapshot.getCellCount());
    event.setFrameLoss(snapshot.getFrameLoss());
    event.setRangeStdM(snapshot.getRangeStdM());
    event.setRadialVelocityStdMps(snapshot.getRadialVelocityStdMps());
    return event;
  }

  private static DetectedSource source(Detection found, @Nullable Double rangeM) {
    DetectedSource source =
        new DetectedSource(
            found.angleDeg(),
            found.amplitude(),
            (float) found.phaseDeg(),
            (float) found.snrDb(),
            (float) found.angleStdDeg());
    source.setElevationDeg(orNull(found.elevationDeg()));
    source.setElevationStdDeg(floatOrNull(found.elevationStdDeg()));
    if (!found.aliases().isEmpty()) {
      source.setAliases(
          found.aliases().stream()
              .map(alias -> new Alias(alias.angleDeg(), orNull(alias.elevationDeg())))
              .toList());
    }
    if (rangeM != null && Double.isFinite(rangeM)) {
      Point.Position at =
          Point.Position.of(rangeM, found.angleDeg(), found.elevationDeg().orElse(0));
      source.setXM(at.x());
      source.setYM(at.y());
      source.setZM(at.z());
    }
    return source;
  }

  private static List<SpectrumLine> lines(Estimate estimate) {
    List<SpectrumLine> lines = new ArrayList<>(estimate.spectrum().size());
    for (Estimate.Line point : estimate.spectrum()) {
      SpectrumLine line = new SpectrumLine((float) point.angleDeg(), point.amplitude());
      line.setElevationDeg(floatOrNull(point.elevationDeg()));
      lines.add(line);
    }
    return lines;
  }

  private static SolveDiagnostics diagnostics(Diagnostics given) {
    return new SolveDiagnostics(
        given.crowded(),
        orNull(given.knownNoiseVariance()),
        floatOrNull(given.modelErrorDb()),
        (float) given.objective(),
        (float) given.primalResidual(),
        (float) given.dualResidual());
  }

  private static @Nullable Double orNull(OptionalDouble value) {
    return value.isPresent() ? value.getAsDouble() : null;
  }

  private static @Nullable Float floatOrNull(OptionalDouble value) {
    return value.isPresent() ? (float) value.getAsDouble() : null;
  }
}
