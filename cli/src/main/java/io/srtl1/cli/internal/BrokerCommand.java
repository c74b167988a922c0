package io.srtl1.cli.internal;

import io.srtl1.broker.internal.EmbeddedBroker;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;

@Command(name = "broker", description = "Run a single-node Kafka on loopback, until Ctrl-C.")
final class BrokerCommand implements Callable<Integer> {
  private static final Logger LOG = LoggerFactory.getLogger(BrokerCommand.class);

  @Option(
      names = "--port",
      paramLabel = "P",
      defaultValue = "9092",
      description = "Port for clients (default: ${DEFAULT-VALUE}).")
  private int port;

  @Option(
      names = "--data",
      paramLabel = "DIR",
      required = true,
      description = "Folder for the topics. It is created if missing, and reused if not.")
  private Path data;

  @Option(
      names = "--override",
      paramLabel = "NAME=VALUE",
      description = "Any Kafka broker property. Repeatable.")
  private Map<String, String> overrides = new LinkedHashMap<>();

  @Override
  public Integer call() throws IOException {
    Shutdown shutdown = Shutdown.onSignal();
    try (EmbeddedBroker broker = EmbeddedBroker.start(port, data, overrides)) {
      LOG.info("Kafka is ready on {}.", broker.bootstrapServer());
      shutdown.await();
    }
    return ExitCode.OK;
  }
}
