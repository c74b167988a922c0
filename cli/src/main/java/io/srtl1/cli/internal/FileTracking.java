package io.srtl1.cli.internal;

import io.srtl1.cli.internal.option.EventOutput;
import io.srtl1.cli.internal.option.InputOptions;
import io.srtl1.cli.internal.option.OutputFiles;
import io.srtl1.cli.internal.output.Batch;
import io.srtl1.cli.internal.output.Pictures;
import io.srtl1.cli.internal.output.ScanPlot;
import io.srtl1.cli.internal.output.TrackFormat;
import io.srtl1.core.InvalidInputException;
import io.srtl1.core.internal.Scan;
import io.srtl1.core.internal.Workers;
import io.srtl1.detector.internal.FileTracker;
import io.srtl1.detector.internal.Records;
import io.srtl1.detector.internal.TrackEvents;
import io.srtl1.formats.internal.JsonEventReader;
import io.srtl1.formats.internal.SnapshotSource;
import io.srtl1.radar.internal.PointInput;
import io.srtl1.schemas.DetectionEvent;
import io.srtl1.schemas.PointCloud;
import io.srtl1.schemas.Snapshot;
import io.srtl1.schemas.TrackEvent;
import io.srtl1.tracking.internal.Drop;
import io.srtl1.tracking.internal.ScanSettings;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code track FILE}, with the flags that only it has. */
final class FileTracking {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Mixin private FilePipeline pipeline;

  @Option(
      names = "--format",
      paramLabel = "jsonl|csv|table",
      description = "How to print a file's tracks (default: jsonl).")
  private TrackFormat format = TrackFormat.JSONL;

  @Option(
      names = "--plot",
      paramLabel = "OUT.svg|OUT.png",
      description = "Also draw the points and tracks: from above, and range against time.")
  private @Nullable Path plotFile;

  @Mixin private OutputFiles outputFiles;

  private @Nullable ScanPlot plot;
  private boolean hasHeader;
  private long events;
  private long rejected;

  int run(ScanSettings given, Workers workers) throws IOException {
    InputOptions input = pipeline.input();
    if (plotFile != null) {
      outputFiles.check(Pictures.checkName(plotFile), input.file());
    }
    try (BufferedInputStream pipe = InputOptions.pipe(input.file());
        PointInput clouds = input.isCloud(pipe) ? input.openCloud(pipe) : null) {
      ScanSettings settings = clouds == null ? given : withBoardRate(given, clouds);
      FileTracker tracker = new FileTracker(settings);
      plot = plotFile == null ? null : new ScanPlot(settings.rate());
      try {
        if (clouds != null) {
          read(clouds, tracker);
        } else if (!input.radar().isGiven()
            && (pipe != null || JsonEventReader.fits(input.file()))) {
          read(pipe == null ? Files.newInputStream(input.file()) : pipe, tracker);
        } else {
          solve(tracker, workers);
        }
      } finally {
        print(tracker.finish());
      }
      conclude(tracker, settings);
    }
    draw();
    return rejected > 0 ? ExitCode.USAGE : ExitCode.OK;
  }

  /** Frames with no times come at the rate of the board's .cfg. */
  private static ScanSettings withBoardRate(ScanSettings given, PointInput clouds) {
    OptionalDouble rate = clouds.framesPerSecond();
    return given.rate() != null || clouds.hasTimes() || rate.isEmpty()
        ? given
        : new ScanSettings(given.tracker(), rate.getAsDouble());
  }

  private void read(PointInput clouds, FileTracker tracker) throws IOException {
    startSolved("points");
    for (PointCloud cloud = clouds.next(); cloud != null; cloud = clouds.next()) {
      track(cloud, tracker);
    }
  }

  private void read(InputStream in, FileTracker tracker) throws IOException {
    InputOptions input = pipeline.input();
    try (JsonEventReader reader = new JsonEventReader(in, input.file(), input.sensorId())) {
      startSolved("events");
      for (DetectionEvent event = reader.next(); event != null; event = reader.next()) {
        track(event, tracker);
      }
    }
  }

  /** Starts the output for a file that needs no solving. */
  private void startSolved(String contents) throws IOException {
    if (pipeline.pools()) {
      throw new InvalidInputException(
          "--pool needs snapshots, and " + pipeline.input().file() + " holds " + contents + ".");
    }
    printHeader();
  }

  private void solve(FileTracker tracker, Workers workers) throws IOException {
    FilePipeline.Stage tracking =
        new FilePipeline.Stage() {
          @Override
          public void start(@Nullable Snapshot first) throws IOException {
            printHeader();
          }

          @Override
          public void take(PointCloud cloud) throws IOException {
            printHeader();
            track(cloud, tracker);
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
    if (plot != null) {
      plot.add(Scan.of(Records.cell(event)));
    }
    try {
      print(tracker.add(event));
    } catch (InvalidInputException e) {
      rejected++;
      pipeline.input().notice(TrackEvents.refusal(event, e));
    }
  }

  private void track(PointCloud cloud, FileTracker tracker) throws IOException {
    events++;
    if (plot != null) {
      plot.add(Scan.of(Records.cell(cloud)));
    }
    try {
      print(tracker.add(cloud));
    } catch (InvalidInputException e) {
      rejected++;
      pipeline.input().notice(TrackEvents.refusal(cloud, e));
    }
  }

  private void printHeader() throws IOException {
    if (!hasHeader) {
      hasHeader = true;
      EventOutput.print(command, format.header());
    }
  }

  private void print(List<TrackEvent> scans) throws IOException {
    if (!scans.isEmpty()) {
      EventOutput.print(command, format.format(scans));
    }
    if (plot != null) {
      scans.forEach(plot::add);
    }
  }

  private void draw() throws IOException {
    if (plot == null || plotFile == null) {
      return;
    } else if (!plot.hasRanges()) {
      throw new InvalidInputException(
          "--plot needs ranges, and " + pipeline.input().file() + " has none.");
    }
    Pictures.write(plot.svg(), plotFile);
  }

  private void conclude(FileTracker tracker, ScanSettings settings) {
    if (events == 0) {
      pipeline.input().notice(pipeline.input().file() + " holds nothing to track.");
    }
    if (settings.rate() == null) {
      tracker.onlyTime().ifPresent(this::adviseRate);
    }
    pipeline.tellOfFit();
    tracker.warnings().forEach(warning -> pipeline.input().notice(warning.sentence()));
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
