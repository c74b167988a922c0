package io.srtl1.broker.internal;

import static java.util.Map.entry;

import io.srtl1.core.InvalidInputException;
import io.srtl1.core.internal.Range;
import io.srtl1.schemas.internal.Text;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.common.utils.internals.Exit;
import org.apache.kafka.metadata.storage.Formatter;
import org.jspecify.annotations.Nullable;

/** Apache Kafka in this process: one KRaft node, broker and controller, on loopback. */
public final class EmbeddedBroker implements AutoCloseable {
  /** Overrides that keep each partition to 16 MB. By age, a late event could expire unread. */
  public static final Map<String, String> SHORT_RETENTION =
      Map.of(
          "log.retention.ms", "-1",
          "log.retention.bytes", "16777216",
          "log.segment.bytes", "8388608",
          "log.roll.ms", "60000",
          "log.retention.check.interval.ms", "5000",
          "log.initial.task.delay.ms", "5000",
          "log.segment.delete.delay.ms", "1000",
          // Such a broker is not restarted, so it can ride out a longer stall.
          "broker.session.timeout.ms", "30000");

  private static final String HOST = "127.0.0.1";
  private static final String CLUSTER_ID = "c3J0bDEtZW1iZWRkZWQtMQ";

  private static final Map<String, String> DEFAULTS =
      Map.ofEntries(
          entry("process.roles", "broker,controller"),
          entry("node.id", "1"),
          entry("controller.listener.names", "CONTROLLER"),
          // As many as the commands give to a topic that they create.
          entry("num.partitions", "6"),
          // With the usual three replicas, groups and transactions would wait for ever.
          entry("offsets.topic.replication.factor", "1"),
          entry("transaction.state.log.replication.factor", "1"),
          entry("transaction.state.log.min.isr", "1"),
          // A small footprint.
          entry("offsets.topic.num.partitions", "1"),
          entry("transaction.state.log.num.partitions", "1"),
          entry("log.cleaner.dedupe.buffer.size", "4194304"),
          entry("log.index.size.max.bytes", "1048576"),
          entry("num.network.threads", "2"),
          entry("num.io.threads", "4"),
          entry("background.threads", "2"),
          // A quick start, and a quick recovery after a kill.
          entry("group.initial.rebalance.delay.ms", "0"),
          entry("broker.session.timeout.ms", "2000"),
          entry("broker.heartbeat.interval.ms", "500"),
          entry("transaction.abort.timed.out.transaction.cleanup.interval.ms", "1000"));

  private final int port;
  private final BrokerFolder folder;
  private final KafkaRaftServer server;

  private EmbeddedBroker(int port, BrokerFolder folder, KafkaRaftServer server) {
    this.port = port;
    this.folder = folder;
    this.server = server;
  }

  /**
   * Starts a broker and waits until it serves.
   *
   * @param port 0 for any free one
   * @param data created if missing, and reused if it holds an earlier run's data
   * @param overrides broker properties. A plain listener stays on {@code port} unless {@code
   *     listeners} is among them; {@code extra.listeners} adds others beside it.
   */
  public static EmbeddedBroker start(int port, Path data, Map<String, String> overrides)
      throws IOException {
    BrokerFolder folder = BrokerFolder.lock(data);
    try {
      int bound = claim(port);
      KafkaConfig config = config(bound, folder, overrides);
      haltWithSentence(folder);
      return new EmbeddedBroker(bound, folder, launch(config, folder));
    } catch (IOException | RuntimeException e) {
      folder.close();
      throw e;
    }
  }

  public String bootstrapServer() {
    return HOST + ":" + port;
  }

  @Override
  public void close() throws IOException {
    server.shutdown();
    server.awaitShutdown();
    folder.close();
  }

  /** Tries the port, since Kafka would find it taken only seconds later. */
  private static int claim(int port) throws IOException {
    Range.check("A port", port, 0, 0xFFFF);
    try (ServerSocket socket = new ServerSocket()) {
      socket.bind(new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), port));
      return socket.getLocalPort();
    } catch (BindException e) {
      throw new IOException("The broker cannot use port " + port + ": " + e.getMessage() + ".", e);
    }
  }

  private static KafkaConfig config(int port, BrokerFolder folder, Map<String, String> overrides)
      throws IOException {
    String controller = HOST + ":" + claim(0);
    String listeners = "PLAINTEXT://" + HOST + ":" + port + ",CONTROLLER://" + controller;
    String extra = overrides.get("extra.listeners");
    Map<String, String> properties = new HashMap<>(DEFAULTS);
    properties.put("listeners", extra == null ? listeners : listeners + "," + extra);
    properties.put("controller.quorum.voters", "1@" + controller);
    properties.putAll(overrides);
    properties.put("log.dirs", folder.logs().toString());
    try {
      return KafkaConfig.apply(properties, false);
    } catch (ConfigException | IllegalArgumentException e) {
      throw new InvalidInputException("The broker's settings are wrong: " + e.getMessage(), e);
    }
  }

  private static KafkaRaftServer launch(KafkaConfig config, BrokerFolder folder)
      throws IOException {
    try {
      new Formatter()
          .setPrintStream(
              new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8))
          .setClusterId(CLUSTER_ID)
          .setNodeId(config.nodeId())
          .setControllerListenerName("CONTROLLER")
          .setDirectories(List.of(folder.logs().toString()))
          .setMetadataLogDirectory(folder.logs().toString())
          .setIgnoreFormatted(true)
          .run();
      KafkaRaftServer server = new KafkaRaftServer(config, Time.SYSTEM);
      server.startup();
      return server;
    } catch (Exception e) {
      Throwable cause = e;
      while (cause.getCause() != null) {
        cause = cause.getCause();
      }
      throw new IOException(folder.explain("The broker cannot start", cause.getMessage()), e);
    }
  }

  /** Kafka ends the process when it cannot write, and would leave no word of why. */
  private static void haltWithSentence(BrokerFolder folder) {
    Exit.Procedure halt = (status, message) -> halt(folder, message);
    Exit.setHaltProcedure(halt);
    Exit.setExitProcedure(halt);
  }

  private static synchronized void halt(BrokerFolder folder, @Nullable String message) {
    System.err.println("srtl1: " + Text.printable(folder.explain("The broker stopped", message)));
    Runtime.getRuntime().halt(1);
  }
}
