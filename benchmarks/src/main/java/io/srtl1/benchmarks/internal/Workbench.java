package io.srtl1.benchmarks.internal;

import io.srtl1.cli.internal.demo.ScratchFolder;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A scratch folder, and the {@code bin/srtl1} processes that use it. Closing ends both. */
final class Workbench implements AutoCloseable {
  static final Path LAUNCHER = Path.of("bin/srtl1");

  private final ScratchFolder folder;
  private final List<Process> started = new CopyOnWriteArrayList<>();
  private int brokerPort;
  private int files;

  Workbench() throws IOException {
    folder = ScratchFolder.create("srtl1-benchmark");
    // A suspended job does not answer Ctrl-C.
    Runtime.getRuntime().addShutdownHook(new Thread(this::close));
  }

  Path file(String name) {
    return folder.path().resolve(name);
  }

  Path newFile(String ending) {
    return file("file" + ++files + ending);
  }

  /** Starts {@code bin/srtl1}, whose stdout goes to a new file {@code out}. */
  Process start(Object... args) throws IOException {
    Files.deleteIfExists(file("out"));
    return start(Stream.concat(Stream.of(LAUNCHER), Arrays.stream(args)).toList(), file("out"));
  }

  /** Starts any command, whose stdout is appended to a file. */
  Process start(List<?> command, Path out) throws IOException {
    Process process =
        new ProcessBuilder(command.stream().map(String::valueOf).toList())
            .redirectOutput(Redirect.appendTo(out.toFile()))
            .redirectError(Redirect.appendTo(file("log").toFile()))
            .start();
    started.add(process);
    return process;
  }

  /** Waits for a command to end, and fails if it did. */
  void finish(Process process) throws IOException {
    if (process.onExit().join().exitValue() != 0) {
      throw failure("A command failed");
    }
  }

  /** With all that the commands have said on stderr. */
  IOException failure(String what) throws IOException {
    return new IOException(what + ":\n" + Files.readString(file("log")));
  }

  /** The address of a broker, which the first call starts. */
  String broker() throws IOException, InterruptedException {
    if (brokerPort == 0) {
      try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
        brokerPort = free.getLocalPort();
      }
      Process broker = start("broker", "--port", brokerPort, "--data", file("kafka"));
      while (!isListening(brokerPort)) {
        if (broker.waitFor(200, TimeUnit.MILLISECONDS)) {
          throw failure("The broker did not start");
        }
      }
    }
    return "127.0.0.1:" + brokerPort;
  }

  private static boolean isListening(int port) {
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
      return socket.isConnected();
    } catch (IOException notYet) {
      return false;
    }
  }

  @Override
  public void close() {
    started.forEach(process -> process.destroyForcibly().onExit().join());
    folder.close();
  }
}
