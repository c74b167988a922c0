package io.srtl1.cli.internal;

import io.srtl1.cli.internal.option.ArrayOptions;
import io.srtl1.cli.internal.option.InputOptions;
import io.srtl1.cli.internal.option.KafkaOptions;
import io.srtl1.cli.internal.option.PoolOption;
import io.srtl1.cli.internal.option.ThreadsOption;
import io.srtl1.core.AntennaArray;
import io.srtl1.core.InvalidInputException;
import io.srtl1.detector.ArrayCatalogue.Version;
import io.srtl1.detector.internal.LoggedClouds;
import io.srtl1.detector.internal.Records;
import io.srtl1.formats.internal.SnapshotSource;
import io.srtl1.kafka.internal.ArrayPublisher;
import io.srtl1.kafka.internal.Cluster;
import io.srtl1.kafka.internal.ReplayPacer;
import io.srtl1.kafka.internal.Replayer;
import io.srtl1.radar.internal.PointInput;
import io.srtl1.recordings.internal.RecordedArrays;
import io.srtl1.schemas.PointCloud;
import io.srtl1.schemas.Snapshot;
import io.srtl1.schemas.internal.Entry;
import java.io.IOException;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "replay",
    abbreviateSynopsis = true,
    description =
        "Publish a file's snapshots or points. A recording goes out with its keys and its truth.")
final class ReplayCommand implements Callable<Integer> {
  private static final Logger LOG = LoggerFactory.getLogger(ReplayCommand.class);

  @Mixin private InputOptions input;
  @Mixin private ArrayOptions arrayOptions;
  @Mixin private PoolOption pool;

  @Option(
      names = "--speed",
      paramLabel = "X|max",
      description = "A multiple of the original pace (default: 1), or max for no waiting.")
  private String speed = "1";

  @Option(
      names = "--rate",
      paramLabel = "R",
      description =
          "Snapshots or clouds a second, in place of the original pace. Without it, a file that has no"
              + " times is sent with no waiting.")
  private @Nullable Double rate;

  @Option(names = "--loop", description = "Start again at the end, until Ctrl-C.")
  private boolean loop;

  @Option(
      names = "--publish-arrays",
      description =
          "First publish the versions of arrays in a recording, at their own times. They also hold"
              + " for live sensors with the same arrayName.")
  private boolean publishArrays;

  @Mixin private ThreadsOption threads;
  @Mixin private KafkaOptions kafka;

  private boolean toldOfArrayChange;

  @Override
  public Integer call() throws IOException {
    ReplayPacer pacer = pacer(rate);
    Cluster cluster = kafka.cluster();
    List<AntennaArray> arrays = arrayOptions.given();
    boolean isCloud = input.isCloud(null);
    boolean isRecording = !isCloud && input.isRecording();
    if (publishArrays && (!isRecording || !arrays.isEmpty())) {
      throw new InvalidInputException("--publish-arrays needs a recording, and no --array.");
    }
    if (isCloud) {
      return replayClouds(cluster);
    }
    try (SnapshotSource source = pool.open(input, arrays, threads.workers())) {
      if (!source.hasPace() && rate == null && multiple() != 1) {
        tellOfNoPace();
      }
      Replayer replayer = new Replayer(cluster, pacer, isRecording);
      if (publishArrays) {
        publishArrayChanges(cluster);
      }
      long published =
          replayer.replay(
              new ShownPass(source),
              loop ? () -> new ShownPass(pool.open(input, arrays, threads.workers())) : null,
              Shutdown.onSignal()::requested);
      if (replayer.clouds() == 0 || published > replayer.clouds()) {
        LOG.info(
            "Published {} snapshots to {}.",
            published - replayer.clouds(),
            cluster.snapshots().name());
      }
      if (replayer.clouds() > 0) {
        LOG.info("Published {} clouds to {}.", replayer.clouds(), cluster.points().name());
      }
    }
    return ExitCode.OK;
  }

  private int replayClouds(Cluster cluster) throws IOException {
    if (pool.size() > 1) {
      throw new InvalidInputException(
          "--pool needs snapshots, and " + input.file() + " holds points.");
    }
    try (PointInput clouds = input.openCloud(null)) {
      Double pace = rate;
      if (pace == null && !clouds.hasTimes()) {
        OptionalDouble boards = clouds.framesPerSecond();
        if (boards.isPresent()) {
          pace = boards.getAsDouble();
        } else {
          tellOfNoPace();
        }
      }
      long published =
          new Replayer(cluster, pacer(pace), false)
              .replay(
                  new CloudPass(clouds),
                  loop ? () -> new CloudPass(input.openCloud(null)) : null,
                  Shutdown.onSignal()::requested);
      LOG.info("Published {} clouds to {}.", published, cluster.points().name());
    }
    return ExitCode.OK;
  }

  private void tellOfNoPace() {
    if (Double.isFinite(multiple())) {
      input.notice(
          input.file() + " has no times, so it is sent with no waiting; --rate sets a pace.");
    }
  }

  /** Never unasked: a version stays valid until the next, and so for today's snapshots too. */
  private void publishArrayChanges(Cluster cluster) throws IOException {
    List<Version> changes = RecordedArrays.withChanges(input.file(), List.of()).versions();
    ArrayPublisher.republish(cluster, changes);
    LOG.info("Published {} versions of arrays to {}.", changes.size(), cluster.arrays().name());
  }

  private void tellOfArrayChange() {
    if (!publishArrays && !toldOfArrayChange) {
      toldOfArrayChange = true;
      input.notice(
          input.file()
              + " holds later versions of its arrays. To get its events again, give"
              + " --publish-arrays here and --live-arrays to process.");
    }
  }

  private ReplayPacer pacer(@Nullable Double pace) {
    if (pace != null && !(pace > 0)) {
      throw new InvalidInputException("--rate must be above 0.");
    }
    return pace == null ? ReplayPacer.original(multiple()) : ReplayPacer.steady(pace * multiple());
  }

  private double multiple() {
    if (speed.equalsIgnoreCase("max")) {
      return Double.POSITIVE_INFINITY;
    }
    if (!speed.matches("\\d*\\.?\\d+([eE][-+]?\\d+)?") || Double.parseDouble(speed) == 0) {
      throw new InvalidInputException("--speed is a number above 0, or max; not '" + speed + "'.");
    }
    return Double.parseDouble(speed);
  }

  private record CloudPass(PointInput clouds, LoggedClouds log) implements Replayer.Pass {
    CloudPass(PointInput clouds) {
      this(clouds, new LoggedClouds());
    }

    @Override
    public @Nullable Entry next() throws IOException {
      PointCloud cloud = clouds.next();
      return cloud == null ? null : Entry.of(log.inOrder(cloud));
    }

    @Override
    public void close() throws IOException {
      clouds.close();
    }
  }

  /** One reading of the file, with a progress bar. */
  private final class ShownPass implements Replayer.Pass {
    private final SnapshotSource source;
    private final Progress progress;

    ShownPass(SnapshotSource source) throws IOException {
      this.source = source;
      progress = new Progress("replay", source.expected());
    }

    @Override
    public @Nullable Entry next() throws IOException {
      Entry entry = source.next();
      Snapshot snapshot = entry == null ? null : entry.snapshot();
      progress.step(snapshot == null ? 0 : 1);
      if (snapshot != null && Records.kind(snapshot).isOfFrame()) {
        progress.total(source.expected());
      }
      if (entry != null && entry.arrayVersion() != null) {
        progress.above(ReplayCommand.this::tellOfArrayChange);
      }
      return entry;
    }

    @Override
    public void close() throws IOException {
      progress.close();
      source.close();
    }
  }
}
