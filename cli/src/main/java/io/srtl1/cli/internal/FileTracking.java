package io.srtl1.cli.internal;

import io.srtl1.cli.internal.option.EventOutput;
import io.srtl1.cli.internal.output.Batch;
import io.srtl1.cli.internal.output.TrackFormat;
import io.srtl1.core.InvalidInputException;
import io.srtl1.core.internal.Workers;
import io.srtl1.detector.internal.FileTracker;
import io.srtl1.detector.internal.TrackEvents;
import io.srtl1.formats.internal.JsonEventReader;
import io.srtl1.formats.internal.SnapshotSource;
import io.srtl1.schemas.DetectionEvent;
import io.srtl1.schemas.Snapshot;
import io.srtl1.schemas.TrackEvent;
import io.srtl1.tracking.internal.Drop;
import io.srtl1.tracking.internal.ScanSettings;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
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

  @Mixin private FilePipeline pipeline;

  @Option(
      names = "--format",
      paramLabel = "jsonl|csv|table",
      description = "How to print a file's tracks (default: jsonl).")
  private TrackFormat format = TrackFormat.JSONL;

  private long events;
  private long rejected;

  int run(ScanSettings settings, Workers workers) throws IOException {
    FileTracker tracker = new FileTracker(settings);
    Path file = pipeline.input().file();
    try {
      if (!pipeline.input().radar().isGiven()
          && (file.equals(STANDARD_INPUT) || JsonEventReader.fits(file))) {
        read(file, tracker);
      } else {
        solve(tracker, workers);
      }
    } finally {
      print(tracker.finish());
    }
    conclude(tracker, settings);
    return rejected > 0 ? ExitCode.USAGE : ExitCode.OK;
  }

  private void read(Path file, FileTracker tracker) throws IOException {
    if (pipeline.pools()) {
      throw new InvalidInputException("--pool needs snapshots, and " + file + " holds events.");
    }
    InputStream in = file.equals(STANDARD_INPUT) ? System.in : Files.newInputStream(file);
    try (JsonEventReader reader = new JsonEventReader(in, file, pipeline.input().sensorId())) {
      EventOutput.print(command, format.header());
      for (DetectionEvent event = reader.next(); event != null; event = reader.next()) {
        track(event, tracker);
      }
    }
  }

  private void solve(FileTracker tracker, Workers workers) throws IOException {
    FilePipeline.Stage tracking =
        new FilePipeline.Stage() {
          @Override
          public void start(@Nullable Snapshot first) throws IOException {
            EventOutput.print(command, format.header());
          }

          @Override
          public void take(Batch batch) throws IOException {
            for (DetectionEvent event : batch.events()) {
              track(event, tracker);
            }
          }
        };
    try (SnapshotSource source = pipeline.open(workers)) {
      pipeline.run("track", source, pipeline.detector(source), workers, tracking);
    }
    events += pipeline.rejected();
    rejected += pipeline.rejected();
  }

  private void track(DetectionEvent event, FileTracker tracker) throws IOException {
    events++;
    try {
      print(tracker.add(event));
    } catch (InvalidInputException e) {
      rejected++;
      pipeline.input().notice(TrackEvents.refusal(event, e));
    }
  }

  private void print(List<TrackEvent> scans) throws IOException {
    if (!scans.isEmpty()) {
      EventOutput.print(command, format.format(scans));
    }
  }

  private void conclude(FileTracker tracker, ScanSettings settings) {
    if (events == 0) {
      pipeline.input().notice(pipeline.input().file() + " holds nothing to track.");
    }
    if (settings.rate() == null) {
      tracker.onlyTime().ifPresent(this::adviseRate);
    }
    pipeline.tellOfFit();
    tell(tracker.dropped(Drop.REDELIVERED), "were repeats, and are left out");
    tell(tracker.dropped(Drop.LATE), "came after later ones had been tracked, and are left out");
    tell(tracker.restarts(), "took a sensor back in time, which ended its tracks");
    tell(rejected, "were rejected");
  }

  private void adviseRate(Instant onlyTime) {
    pipeline
        .input()
        .notice(
            onlyTime.equals(Instant.EPOCH)
                ? "%s has no times, so it was taken to have %s scans a second; --rate sets that."
                    .formatted(pipeline.input().file(), ScanSettings.USUAL_RATE)
                : "All of "
                    + pipeline.input().file()
                    + " has one time, so nothing could move; give --rate.");
  }

  private void tell(long count, String what) {
    if (count > 0) {
      pipeline.input().notice("%s of %s records %s.".formatted(count, events, what));
    }
  }
}
