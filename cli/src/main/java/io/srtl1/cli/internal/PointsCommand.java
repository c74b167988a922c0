package io.srtl1.cli.internal;

import io.srtl1.cli.internal.option.EventOutput;
import io.srtl1.cli.internal.option.InputOptions;
import io.srtl1.cli.internal.output.PlyCloud;
import io.srtl1.cli.internal.output.PointFormat;
import io.srtl1.radar.internal.PointInput;
import io.srtl1.schemas.PointCloud;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.nio.file.Path;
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
          "TI's serial stream, replay_N.json or their folder, CSV, or what this command prints;"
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
    PointInput.Request request =
        new PointInput.Request(columns, config, null, text -> InputOptions.notice(command, text));
    BufferedInputStream pipe = InputOptions.pipe(file);
    try (PointInput input =
            pipe == null ? PointInput.open(file, request) : PointInput.open(pipe, file, request);
        PlyCloud ply = format == PointFormat.PLY ? new PlyCloud() : null) {
      EventOutput.print(command, format.header());
      for (PointCloud cloud = input.next(); cloud != null; cloud = input.next()) {
        if (ply == null) {
          EventOutput.print(command, format.format(cloud, input.hasTimes()));
        } else {
          ply.add(cloud, input.hasTimes());
        }
      }
      if (ply != null) {
        ply.writeTo(command.commandLine().getOut());
        EventOutput.print(command, "");
      }
    }
    return ExitCode.OK;
  }
}
