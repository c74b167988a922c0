package io.srtl1.cli.internal.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import io.srtl1.kafka.internal.support.TestBroker;
import io.srtl1.processor.internal.support.Faults;
import io.srtl1.testing.internal.Program;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;

/** A real {@code srtl1 process}, watched through its HTTP port. Closing it is a kill -9. */
final class ProcessorProgram implements AutoCloseable {
  private static final HttpClient HTTP = HttpClient.newHttpClient();

  private final Program program;
  private final int port = Program.freePort();

  ProcessorProgram(TestBroker broker, Object... args) {
    Stream<Object> usual = Stream.of("process", "--http-port", port);
    program =
        broker.srtl1(
            Map.of("JAVA_OPTS", "-Xmx256m"), Stream.concat(usual, Arrays.stream(args)).toArray());
  }

  Program program() {
    return program;
  }

  HttpResponse<String> get(String path) throws IOException, InterruptedException {
    URI uri = URI.create("http://127.0.0.1:" + port + path);
    return HTTP.send(HttpRequest.newBuilder(uri).build(), BodyHandlers.ofString());
  }

  /** The value of one series, such as {@code srtl1_dead_letters_total{reason="empty"}}. */
  double metric(String series) throws IOException, InterruptedException {
    return get("/metrics")
        .body()
        .lines()
        .filter(line -> line.startsWith(series + " "))
        .mapToDouble(line -> Double.parseDouble(line.substring(series.length())))
        .findFirst()
        .orElseThrow(() -> new IOException("There is no series " + series));
  }

  /** Sends a signal, such as STOP, to this process alone. */
  void signal(String name) {
    Program.start("sh", "-c", "kill -s $0 $1", name, program.pid()).finish().ok();
  }

  void awaitReady() {
    until("ready", () -> get("/readyz").statusCode() == 200);
  }

  /** Waits for this many more snapshots to be solved. */
  void awaitSolved(int more) throws IOException, InterruptedException {
    awaitReady();
    double target = metric("srtl1_snapshots_total") + more;
    until("snapshots solved", () -> metric("srtl1_snapshots_total") >= target);
  }

  void awaitPartitions(int count) {
    until(count + " partitions", () -> metric("srtl1_assigned_partitions") == count);
  }

  /** Waits for a condition on the server, and fails at once if the process ends. */
  void until(String what, Callable<Boolean> condition) {
    Faults.until(
        what,
        () -> {
          assertThat(program.isAlive()).as("alive, after:%n%s", program.err()).isTrue();
          try {
            return condition.call();
          } catch (IOException notServingYet) {
            return false;
          }
        });
  }

  @Override
  public void close() {
    program.close();
  }
}
