package io.srtl1.testing.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.awaitility.core.ConditionTimeoutException;

/** A real child process, whose output is kept. Closing it kills it. */
public final class Program implements AutoCloseable {
  /** Only a hang should reach this, however slow the machine. */
  public static final Duration PATIENCE = Duration.ofMinutes(4);

  /** What a program left when it ended. */
  public record Result(int exitCode, String out, String err) {
    /** Its stdout, given that it succeeded. */
    public String ok() {
      assertThat(exitCode).as("exit code, after:%n%s", err).isZero();
      return out;
    }
  }

  private final Process process;
  private final Path out;
  private final Path err;

  private Program(Map<String, String> environment, List<String> command) {
    try {
      out = scratchFile();
      err = scratchFile();
      ProcessBuilder builder = new ProcessBuilder(command);
      builder.environment().putAll(environment);
      process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
      process.getOutputStream().close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static Program start(Object... command) {
    return start(Map.of(), command);
  }

  public static Program start(Map<String, String> environment, Object... command) {
    return new Program(environment, Arrays.stream(command).map(String::valueOf).toList());
  }

  /** Starts {@code bin/srtl1}, which is built only by the time of the *ITs in {@code cli}. */
  public static Program srtl1(Object... args) {
    return srtl1(Map.of(), args);
  }

  public static Program srtl1(Map<String, String> environment, Object... args) {
    Stream<Object> launcher = Stream.of(Needs.ROOT.resolve("bin/srtl1"));
    Map<String, String> tuned = new HashMap<>(environment);
    tuned.merge("JAVA_OPTS", System.getProperty("srtl1.jit", ""), (own, jit) -> jit + " " + own);
    return start(tuned, Stream.concat(launcher, Arrays.stream(args)).toArray());
  }

  /** Starts a class of the tests in a JVM of its own. Our warnings and errors go to its stdout. */
  public static Program java(Class<?> main, Object... args) {
    Stream<Object> jvm =
        Stream.of(
            Path.of(System.getProperty("java.home"), "bin", "java"),
            "-XX:TieredStopAtLevel=1",
            "--add-modules=jdk.incubator.vector",
            "-Dsrtl1.root=" + Needs.ROOT,
            "-Dorg.slf4j.simpleLogger.logFile=System.out",
            "-Dorg.slf4j.simpleLogger.defaultLogLevel=off",
            "-Dorg.slf4j.simpleLogger.log.io.srtl1=warn",
            "-cp",
            System.getProperty("java.class.path"),
            main.getName());
    return start(Stream.concat(jvm, Arrays.stream(args)).toArray());
  }

  public static int freePort() {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public String out() {
    return read(out);
  }

  public String err() {
    return read(err);
  }

  public boolean isAlive() {
    return process.isAlive();
  }

  public long pid() {
    return process.pid();
  }

  /** Waits until stdout or stderr holds this text. */
  public Program awaitOutput(String text) {
    waitUntil(() -> !isAlive() || (out() + err()).contains(text));
    assertThat(out() + err()).contains(text);
    return this;
  }

  /** Waits for the program to end by itself. */
  public Result finish() {
    waitUntil(() -> !isAlive());
    return new Result(process.exitValue(), out(), err());
  }

  /** The one sentence that a failed command ends with. Before it, only our own log may speak. */
  public String failure(int exitCode) {
    Result result = finish();
    List<String> lines =
        result
            .err()
            .lines()
            .filter(line -> !line.matches("WARNING: .*|\\S+ (INFO|WARN) .*"))
            .toList();
    assertThat(lines).singleElement().asString().startsWith("srtl1: ");
    assertThat(result.exitCode()).isEqualTo(exitCode);
    return lines.get(0);
  }

  /** Sends SIGTERM and waits for the end. */
  public Result terminate() {
    process.destroy();
    return finish();
  }

  /** Sends SIGKILL. */
  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }

  private void waitUntil(Callable<Boolean> condition) {
    try {
      await().atMost(PATIENCE).pollInterval(Duration.ofMillis(25)).until(condition);
    } catch (ConditionTimeoutException e) {
      close();
      throw new AssertionError("The program hung, after:\n" + err(), e);
    }
  }

  private static Path scratchFile() throws IOException {
    Path file = Files.createTempFile("srtl1-", ".log");
    file.toFile().deleteOnExit();
    return file;
  }

  private static String read(Path file) {
    try {
      return new String(Files.readAllBytes(file), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
