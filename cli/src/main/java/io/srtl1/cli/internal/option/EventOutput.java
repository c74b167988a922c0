package io.srtl1.cli.internal.option;

import io.srtl1.cli.internal.output.EventFormat;
import io.srtl1.schemas.DetectionEvent;
import java.io.IOException;
import java.io.PrintWriter;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The {@code --format} flag, and printing events to stdout in that format. */
public final class EventOutput {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--format",
      paramLabel = "jsonl|csv|table",
      description = "How to print the events (default: jsonl).")
  private EventFormat format = EventFormat.JSONL;

  public EventFormat format() {
    return format;
  }

  /** Prints what comes once, before the events. */
  public void printHeader() throws IOException {
    print(format.header());
  }

  public void print(Iterable<DetectionEvent> events) throws IOException {
    StringBuilder text = new StringBuilder();
    events.forEach(event -> format.append(event, text));
    print(text.toString());
  }

  /**
   * Prints and flushes.
   *
   * @throws IOException if nothing reads stdout any more, or its disk is full
   */
  public void print(String text) throws IOException {
    PrintWriter out = command.commandLine().getOut();
    out.write(text);
    // Each of the two layers keeps its failures to itself.
    if (out.checkError() || System.out.checkError()) {
      throw new IOException("Cannot write to standard output: it is closed, or its disk is full.");
    }
  }
}
