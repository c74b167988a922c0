package io.srtl1.cli.internal.capture;

import io.srtl1.core.InvalidInputException;
import io.srtl1.formats.internal.TextFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * How a board is reached, and what it is told.
 *
 * @param commandPort where the commands go, or null to send nothing. It may be the data port.
 * @param baud the data port's at the start, or null for TI's usual one
 * @param commands the lines of a .cfg, without its comments
 */
public record BoardSetup(
    Path dataPort, @Nullable Path commandPort, @Nullable Integer baud, List<String> commands) {

  static final int COMMAND_BAUD = 115_200;
  private static final int DATA_BAUD = 921_600;

  /** TI's own files have a few kB, and its firmware takes lines of 256 bytes. */
  private static final int MOST_BYTES = 1 << 16;

  private static final Pattern COMMAND = Pattern.compile("[A-Za-z]\\w*( [ -~]*)?");
  private static final Pattern BAUD_RATE = Pattern.compile("baudRate ([1-9]\\d{0,7})");

  /** Reads a .cfg. Nothing is sent from a file that has a line which is no command. */
  public static List<String> commands(Path file) throws IOException {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new InvalidInputException(file + " is not a file; give the board's .cfg.");
    }
    List<String> lines =
        TextFiles.read(file, 0, Files.size(file), MOST_BYTES)
            .lines()
            .map(line -> line.split("[%#]", 2)[0].replaceAll("(?U)\\s+", " ").strip())
            .toList();
    for (int i = 0; i < lines.size(); i++) {
      if (!lines.get(i).isEmpty() && !COMMAND.matcher(lines.get(i)).matches()) {
        throw new InvalidInputException(
            "%s is not a board's .cfg: line %s is no command.".formatted(file, i + 1));
      }
    }
    List<String> commands = lines.stream().filter(line -> !line.isEmpty()).toList();
    if (commands.isEmpty()) {
      throw new InvalidInputException(file + " has no commands.");
    }
    return commands;
  }

  /** The rate that a command changes its port to. */
  static OptionalInt newBaud(String command) {
    Matcher change = BAUD_RATE.matcher(command);
    return change.matches()
        ? OptionalInt.of(Integer.parseInt(change.group(1)))
        : OptionalInt.empty();
  }

  /** The rate that the commands leave their port at, if they change it. */
  OptionalInt lastBaud() {
    return commands.stream().flatMapToInt(line -> newBaud(line).stream()).reduce((a, b) -> b);
  }

  boolean hasOnePort() throws IOException {
    return commandPort != null
        && Files.exists(commandPort)
        && Files.exists(dataPort)
        && Files.isSameFile(commandPort, dataPort);
  }

  int firstBaud() throws IOException {
    if (baud != null) {
      return baud;
    }
    return hasOnePort() ? COMMAND_BAUD : lastBaud().orElse(DATA_BAUD);
  }
}
