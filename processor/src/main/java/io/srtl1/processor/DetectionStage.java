package io.srtl1.processor;

import io.srtl1.detector.Detector;
import io.srtl1.detector.SnapshotSolver;
import io.srtl1.detector.internal.HardwareSymptoms;
import io.srtl1.processor.internal.Outcome;
import io.srtl1.processor.internal.Rejection;
import io.srtl1.processor.internal.SolverBugLog;
import io.srtl1.schemas.DetectionEvent;
import io.srtl1.schemas.Snapshot;
import io.srtl1.schemas.internal.Text;
import org.apache.kafka.streams.kstream.KStream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * SR-TL1 as a stage of a Kafka Streams topology: snapshots in, events and rejections out.
 *
 * <pre>{@code
 * DetectionStage<String> stage = DetectionStage.of(snapshots, detector);
 * stage.events().to("bearings", Produced.with(Serdes.String(), RadarSerdes.detections()));
 * stage.rejections().foreach((key, rejected) -> log.warn(rejected.detail()));
 * }</pre>
 *
 * <p>Each snapshot gives one event or one rejection, with its own key, timestamp and headers. A
 * null value gives neither. The stage has no store and no topic, and a topology may hold several.
 *
 * @param <K> the type of the keys, which the stage never reads
 */
public final class DetectionStage<K> {
  private static final Logger LOG = LoggerFactory.getLogger(DetectionStage.class);

  private final KStream<K, DetectionEvent> events;
  private final KStream<K, RejectedSnapshot> rejections;

  private DetectionStage(KStream<K, Outcome<DetectionEvent, RejectedSnapshot>> outcomes) {
    events = outcomes.flatMapValues(Outcome::passed);
    rejections = outcomes.flatMapValues(Outcome::rejected);
  }

  /** Adds the stage to the topology of this stream. All stream threads share the detector. */
  public static <K> DetectionStage<K> of(KStream<K, Snapshot> snapshots, Detector detector) {
    ThreadLocal<SnapshotSolver> solvers = ThreadLocal.withInitial(detector::newSolver);
    SolverBugLog bugs = new SolverBugLog();
    HardwareSymptoms symptoms = new HardwareSymptoms(detector.arrays(), "--%s %s"::formatted);
    return new DetectionStage<>(
        snapshots.mapValues(snapshot -> solve(solvers.get(), snapshot, bugs, symptoms)));
  }

  /** One event for each snapshot that was solved, also where nothing was found. */
  public KStream<K, DetectionEvent> events() {
    return events;
  }

  /** The snapshots that cannot be solved. They are dropped unless this stream is used. */
  public KStream<K, RejectedSnapshot> rejections() {
    return rejections;
  }

  private static Outcome<DetectionEvent, RejectedSnapshot> solve(
      SnapshotSolver solver,
      @Nullable Snapshot snapshot,
      SolverBugLog bugs,
      HardwareSymptoms symptoms) {
    if (snapshot == null) {
      return Outcome.skip();
    }
    try {
      DetectionEvent event = solver.detect(snapshot);
      symptoms
          .watchAndAdvise(snapshot, event)
          .ifPresent(advice -> LOG.warn("{}", Text.printable(advice)));
      return Outcome.pass(event);
    } catch (RuntimeException e) {
      Rejection why = Rejection.unsolvable(e, bugs);
      return Outcome.reject(new RejectedSnapshot(snapshot, why.reason(), why.detail()));
    }
  }
}
