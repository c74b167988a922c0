package io.srtl1.cli.internal;

import io.srtl1.cli.internal.option.EventOutput;
import io.srtl1.cli.internal.option.InputOptions;
import io.srtl1.cli.internal.output.PlyCloud;
import io.srtl1.cli.internal.output.PointFormat;
import io.srtl1.core.InvalidInputException;
import io.srtl1.formats.internal.Format;
import io.srtl1.radar.internal.PointInput;
import io.srtl1.recordings.internal.RecordingReader;
import io.srtl1.schemas.PointCloud;
import io.srtl1.schemas.internal.Entry;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "points", description = "Print the point cloud that a radar board has sent.")
final class PointsCommand implements Callable<Integer> {
  @Spec private CommandSpec command;

  @Parameters(
      index = "0",
      paramLabel = "FILE",
      description =
          "TI's serial stream, replay_N.json or their folder, CSV, a recording, or what this prints;"
              + " - reads standard input.")
  private Path file;

  @Option(
      names = "--format",
      paramLabel = "jsonl|csv|ply",
      description = "How to print the frames (default: jsonl). PLY is printed at the end.")
  private PointFormat format = PointFormat.JSONL;

  @Option(names = "--columns", paramLabel = "MEANING", description = InputOptions.POINT_COLUMNS)
  private @Nullable String columns;

  @Option(
      names = "--radar",
      paramLabel = "FILE",
      description = "The board's .cfg, for speeds that are in Doppler bins.")
  private @Nullable Path config;

  @Override
  public Integer call() throws IOException {
    try (PlyCloud ply = format == PointFormat.PLY ? new PlyCloud() : null) {
      if (Files.isRegularFile(file)
          && Format.bySignature(file).equals(Optional.of(Format.RECORDING))) {
        printRecording(ply);
      } else {
        printFile(ply);
      }
      if (ply != null) {
        ply.writeTo(command.commandLine().getOut());
        EventOutput.print(command, "");
      }
    }
    return ExitCode.OK;
  }

  private void printFile(@Nullable PlyCloud ply) throws IOException {
    PointInput.Request request =
        new PointInput.Request(columns, config, null, text -> InputOptions.notice(command, text));
    BufferedInputStream pipe = InputOptions.pipe(file);
    try (PointInput input =
        pipe == null ? PointInput.open(file, request) : PointInput.open(pipe, file, request)) {
      EventOutput.print(command, format.header());
      for (PointCloud cloud = input.next(); cloud != null; cloud = input.next()) {
        print(cloud, input.hasTimes(), ply);
      }
    }
  }

  private void printRecording(@Nullable PlyCloud ply) throws IOException {
    String firstSensor = null;
    try (RecordingReader recording = RecordingReader.open(file)) {
      for (Entry entry = recording.next(); entry != null; entry = recording.next()) {
        PointCloud cloud = entry.cloud();
        if (cloud == null) {
          continue;
        } else if (firstSensor == null) {
          firstSensor = cloud.getSensorId();
          EventOutput.print(command, format.header());
        }
        if (format == PointFormat.JSONL) {
          EventOutput.print(command, PointFormat.jsonWithSensor(cloud));
        } else if (firstSensor.equals(cloud.getSensorId())) {
          print(cloud, !cloud.getCapturedAt().equals(Instant.EPOCH), ply);
        } else {
          throw new InvalidInputException(
              file + " has several sensors, which only --format jsonl tells apart.");
        }
      }
    }
    if (firstSensor == null) {
      throw new InvalidInputException(
          file + " is a recording with no point clouds; solve prints its detections.");
    }
  }

  private void print(PointCloud cloud, boolean hasTime, @Nullable PlyCloud ply) throws IOException {
    if (ply == null) {
      EventOutput.print(command, format.format(cloud, hasTime));
    } else {
      ply.add(cloud, hasTime);
    }
  }
}
