package io.srtl1.cli.internal;

import io.srtl1.cli.internal.option.ArrayOptions;
import io.srtl1.cli.internal.option.EventOutput;
import io.srtl1.cli.internal.option.InputOptions;
import io.srtl1.cli.internal.option.PoolOption;
import io.srtl1.cli.internal.option.SolverOptions;
import io.srtl1.cli.internal.output.Batch;
import io.srtl1.cli.internal.output.BatchSolver;
import io.srtl1.cli.internal.output.TrackFormat;
import io.srtl1.core.InvalidInputException;
import io.srtl1.core.Settings;
import io.srtl1.detector.Detector;
import io.srtl1.detector.internal.FileTracker;
import io.srtl1.detector.internal.ParallelSolver;
import io.srtl1.detector.internal.TrackEvents;
import io.srtl1.formats.internal.JsonEventReader;
import io.srtl1.formats.internal.SnapshotSource;
import io.srtl1.schemas.DetectionEvent;
import io.srtl1.schemas.TrackEvent;
import io.srtl1.tracking.internal.Drop;
import io.srtl1.tracking.internal.ScanSettings;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code track FILE}, with the flags that only it has. */
final class FileTracking {
  private static final Path STANDARD_INPUT = Path.of("-");

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Mixin private InputOptions input;
  @Mixin private ArrayOptions arrayOptions;
  @Mixin private PoolOption pool;

  @Option(
      names = "--format",
      paramLabel = "jsonl|csv|table",
      description = "How to print a file's tracks (default: jsonl).")
  private TrackFormat format = TrackFormat.JSONL;

  @Mixin private SolverOptions solver;

  private long events;
  private long rejected;
  private long poorFits;

  int run(ScanSettings settings, int threads) throws IOException {
    FileTracker tracker = new FileTracker(settings);
    Path file = input.file();
    try {
      if (!input.radar().isGiven() && (file.equals(STANDARD_INPUT) || JsonEventReader.fits(file))) {
        read(file, tracker);
      } else {
        solve(tracker, threads);
      }
    } finally {
      print(tracker.finish());
    }
    conclude(tracker, settings);
    return rejected > 0 ? ExitCode.USAGE : ExitCode.OK;
  }

  private void read(Path file, FileTracker tracker) throws IOException {
    if (pool.size() > 1) {
      throw new InvalidInputException("--pool needs snapshots, and " + file + " holds events.");
    }
    InputStream in = file.equals(STANDARD_INPUT) ? System.in : Files.newInputStream(file);
    try (JsonEventReader reader = new JsonEventReader(in, file, input.sensorId())) {
      EventOutput.print(command, format.header());
      for (DetectionEvent event = reader.next(); event != null; event = reader.next()) {
        track(event, tracker);
      }
    }
  }

  private void solve(FileTracker tracker, int threads) throws IOException {
    Settings settings = pool.check(solver.over(input.radar().defaults()));
    try (SnapshotSource source = pool.open(input, arrayOptions.forSolving(input));
        Progress progress = new Progress("track", source.expected())) {
      Detector detector =
          new Detector(arrayOptions.catalogue(input, source), settings, solver.forCells());
      progress.above(() -> EventOutput.print(command, format.header()));
      new ParallelSolver<Batch>(
              detector, one -> new BatchSolver(one, unused -> "", 0)::solve, 0, threads)
          .run(
              source::nextSnapshot,
              batch -> {
                progress.above(() -> track(batch, tracker));
                progress.step(batch.snapshots());
                progress.total(source.expected());
              });
    }
  }

  private void track(Batch batch, FileTracker tracker) throws IOException {
    for (DetectionEvent event : batch.events()) {
      poorFits += event.getPoorFit() ? 1 : 0;
      track(event, tracker);
    }
    batch.rejections().forEach(input::notice);
    events += batch.rejections().size();
    rejected += batch.rejections().size();
  }

  private void track(DetectionEvent event, FileTracker tracker) throws IOException {
    events++;
    try {
      print(tracker.add(event));
    } catch (InvalidInputException e) {
      rejected++;
      input.notice(TrackEvents.refusal(event, e));
    }
  }

  private void print(List<TrackEvent> scans) throws IOException {
    if (!scans.isEmpty()) {
      EventOutput.print(command, format.format(scans));
    }
  }

  private void conclude(FileTracker tracker, ScanSettings settings) {
    if (events == 0) {
      input.notice(input.file() + " holds nothing to track.");
    }
    if (settings.rate() == null) {
      tracker.onlyTime().ifPresent(this::adviseRate);
    }
    if (2 * poorFits > events) {
      tell(poorFits, "fit the array poorly; check its channel order and calibration");
    }
    tell(tracker.dropped(Drop.REDELIVERED), "were repeats, and are left out");
    tell(tracker.dropped(Drop.LATE), "came after later ones had been tracked, and are left out");
    tell(tracker.restarts(), "took a sensor back in time, which ended its tracks");
    tell(rejected, "were rejected");
  }

  private void adviseRate(Instant onlyTime) {
    input.notice(
        onlyTime.equals(Instant.EPOCH)
            ? "%s has no times, so it was taken to have %s scans a second; --rate sets that."
                .formatted(input.file(), ScanSettings.USUAL_RATE)
            : "All of " + input.file() + " has one time, so nothing could move; give --rate.");
  }

  private void tell(long count, String what) {
    if (count > 0) {
      input.notice("%s of %s records %s.".formatted(count, events, what));
    }
  }
}
