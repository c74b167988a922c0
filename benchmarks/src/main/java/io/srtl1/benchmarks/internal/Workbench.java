package io.srtl1.benchmarks.internal;

import io.srtl1.cli.internal.demo.ScratchFolder;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** A scratch folder, and the {@code bin/srtl1} processes that use it. Closing ends both. */
final class Workbench implements AutoCloseable {
  private final ScratchFolder folder;
  private final List<Process> started = new ArrayList<>();
  private int brokerPort;

  Workbench() throws IOException {
    folder = ScratchFolder.create("srtl1-benchmark");
  }

  Path file(String name) {
    return folder.path().resolve(name);
  }

  /** Starts a command, whose stdout goes to the file {@code out}. */
  Process start(Object... args) throws IOException {
    Stream<String> words = Arrays.stream(args).map(String::valueOf);
    Process process =
        new ProcessBuilder(Stream.concat(Stream.of("bin/srtl1"), words).toList())
            .redirectOutput(file("out").toFile())
            .redirectError(Redirect.appendTo(file("log").toFile()))
            .start();
    started.add(process);
    return process;
  }

  /** Waits for a command to end, and fails if it did. */
  void finish(Process process) throws IOException {
    if (process.onExit().join().exitValue() != 0) {
      throw new IOException("A command failed:\n" + Files.readString(file("log")));
    }
  }

  /** The address of a broker, which the first call starts. Clients wait for it by themselves. */
  String broker() throws IOException {
    if (brokerPort == 0) {
      try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
        brokerPort = free.getLocalPort();
      }
      start("broker", "--port", brokerPort, "--data", file("kafka"));
    }
    return "127.0.0.1:" + brokerPort;
  }

  @Override
  public void close() {
    started.forEach(process -> process.destroyForcibly().onExit().join());
    folder.close();
  }
}
