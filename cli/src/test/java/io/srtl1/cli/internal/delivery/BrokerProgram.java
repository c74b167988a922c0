package io.srtl1.cli.internal.delivery;

import io.srtl1.testing.internal.Program;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A real {@code srtl1 broker} that can be killed and started again on its data. */
final class BrokerProgram implements AutoCloseable {
  private final List<Object> args;
  private Program program;

  BrokerProgram(int port, Path data, String... overrides) {
    args = new ArrayList<>(List.of("broker", "--port", port, "--data", data));
    for (String override : overrides) {
      args.addAll(List.of("--override", override));
    }
    start();
  }

  void start() {
    // The JVM's quick compiler alone: several brokers may share two cores.
    program =
        Program.srtl1(Map.of("JAVA_OPTS", "-Xmx384m -XX:TieredStopAtLevel=1"), args.toArray());
  }

  void awaitReady() {
    program.awaitOutput("Kafka is ready");
  }

  void kill() {
    program.close();
  }

  @Override
  public void close() {
    kill();
  }
}
