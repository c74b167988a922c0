package io.srtl1.cli.internal.support;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.srtl1.cli.internal.Main;
import io.srtl1.testing.internal.Program.Result;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.List;

/** Runs a command in the test's own JVM, where a child process would prove nothing more. */
public final class InProcess {
  private InProcess() {}

  public static Result srtl1(Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int exitCode =
        Main.commandLine()
            .setOut(new PrintWriter(out))
            .setErr(new PrintWriter(err))
            .execute(Arrays.stream(args).map(String::valueOf).toArray(String[]::new));
    return new Result(exitCode, out.toString(), err.toString());
  }

  public static List<JsonNode> events(String jsonl) throws IOException {
    return new ObjectMapper().readerFor(JsonNode.class).<JsonNode>readValues(jsonl).readAll();
  }

  /** One field of each of an event's detections, strongest first. */
  public static double[] detected(JsonNode event, String field) {
    return event.get("detections").findValues(field).stream()
        .mapToDouble(JsonNode::doubleValue)
        .toArray();
  }
}
