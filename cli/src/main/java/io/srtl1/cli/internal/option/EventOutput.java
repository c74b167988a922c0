package io.srtl1.cli.internal.option;

import io.srtl1.cli.internal.output.EventFormat;
import io.srtl1.cli.internal.output.PlyCloud;
import io.srtl1.cli.internal.output.TrackFormat;
import io.srtl1.core.InvalidInputException;
import io.srtl1.schemas.DetectionEvent;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The {@code --format} flag, and printing events to stdout in that format. */
public final class EventOutput {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--format",
      paramLabel = "jsonl|csv|table|ply",
      description =
          "How to print the events (default: jsonl). A PLY point cloud is printed at the end.")
  private EventFormat format = EventFormat.JSONL;

  @Option(
      names = "--all-columns",
      description =
          "In CSV, always give the columns for elevation, position, aliases, pooling and frames"
              + " (default: if the first event may need them).")
  private boolean allColumns;

  private @Nullable PlyCloud cloud;
  private boolean started;
  private boolean warned;

  public boolean isJson() {
    return format == EventFormat.JSONL;
  }

  /** The format, for tracks. */
  public TrackFormat trackFormat() {
    if (format == EventFormat.PLY) {
      throw new InvalidInputException("Tracks are printed as jsonl, csv or table; not as ply.");
    }
    return TrackFormat.valueOf(format.name());
  }

  /** Prints the header, unless that has been done. It fixes the columns. */
  public void start(boolean extended) throws IOException {
    if (!started) {
      started = true;
      allColumns |= extended;
      print(format.header(allColumns));
      cloud = format == EventFormat.PLY ? new PlyCloud() : null;
    }
  }

  /** After {@link #start}, any thread may call it. */
  public String format(List<DetectionEvent> events) {
    return format.format(events, allColumns);
  }

  public void print(List<DetectionEvent> events) throws IOException {
    if (!events.isEmpty()) {
      start(format.needsAllColumns(events.get(0)));
    }
    print(events, format(events));
  }

  /** Prints events that {@link #format} has turned into this text. */
  public void print(List<DetectionEvent> events, String text) throws IOException {
    if (!allColumns && !warned && events.stream().anyMatch(format::needsAllColumns)) {
      warned = true;
      command
          .commandLine()
          .getErr()
          .println("srtl1: Some events hold more than these columns show; give --all-columns.");
    }
    if (cloud == null) {
      print(text);
    } else {
      cloud.add(text);
    }
  }

  /** Prints what must wait for the last event. */
  public void finish() throws IOException {
    start(false);
    if (cloud != null) {
      try (PlyCloud points = cloud) {
        points.writeTo(command.commandLine().getOut());
        print("");
        if (points.points() == 0) {
          InputOptions.notice(
              command, "The cloud has no points. A point needs a detection and a rangeM.");
        }
      }
    }
  }

  /**
   * Prints and flushes.
   *
   * @throws IOException if nothing reads stdout any more, or its disk is full
   */
  public void print(String text) throws IOException {
    print(command, text);
  }

  /** The same, for a command with formats of its own. */
  public static void print(CommandSpec command, String text) throws IOException {
    PrintWriter out = command.commandLine().getOut();
    out.write(text);
    // Each of the two layers keeps its failures to itself.
    if (out.checkError() || System.out.checkError()) {
      throw new IOException("Cannot write to standard output: it is closed, or its disk is full.");
    }
  }
}
