package io.srtl1.cli.internal.capture;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.awaitility.Awaitility.await;

import io.srtl1.testing.internal.Needs;
import io.srtl1.testing.internal.Program;
import java.io.BufferedReader;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.UnaryOperator;

/** One serial port of a board, on a pair of pseudo-terminals. Closing it pulls the cable. */
public final class FakeBoard implements AutoCloseable {
  /** As TI's firmware accepts a line. */
  public static final UnaryOperator<String> DONE = line -> line + "\r\nDone\r\nmmwDemo:/>";

  final List<String> heard = new CopyOnWriteArrayList<>();
  private final Path port;
  private final Program socat;
  private final OutputStream out;

  /** The port is made at this path. Each line that comes gets its answer. */
  public FakeBoard(Path port, UnaryOperator<String> answers) throws IOException {
    this.port = port;
    Path end = port.resolveSibling(port.getFileName() + ".board");
    socat =
        Program.start(Needs.program("socat"), "PTY,rawer,link=" + port, "PTY,rawer,link=" + end);
    await().atMost(Program.PATIENCE).until(() -> Files.exists(port) && Files.exists(end));
    out = new FileOutputStream(end.toFile());
    Thread firmware = new Thread(() -> answer(end, answers));
    firmware.setDaemon(true);
    firmware.start();
  }

  public void send(byte[] bytes) throws IOException {
    out.write(bytes);
  }

  /** Whether the computer's end is at this rate. */
  static boolean isAt(Path port, int baud) {
    return Program.start("stty", "-F", port, "speed").finish().out().equals(baud + "\n");
  }

  @Override
  public void close() throws IOException {
    socat.terminate();
    out.close();
    Files.deleteIfExists(port);
  }

  private void answer(Path end, UnaryOperator<String> answers) {
    try (var lines =
        new BufferedReader(new InputStreamReader(new FileInputStream(end.toFile()), ISO_8859_1))) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        heard.add(line);
        send(answers.apply(line).getBytes(ISO_8859_1));
      }
    } catch (IOException unplugged) {
      heard.add("(unplugged)");
    }
  }
}
