package io.srtl1.cli.internal.capture;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.time.Duration;
import java.util.OptionalInt;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Pattern;

/**
 * The command line of TI's firmware. To each line it answers with an echo, a verdict and a prompt.
 */
final class BoardConsole {
  /** The slowest command is sensorStart, which calibrates the chip first. */
  private static final Duration ANSWER_TIME = Duration.ofSeconds(5);

  /** The pauses of TI's own program. Above 115,200 baud the board would lose characters. */
  private static final Duration BETWEEN_LINES = Duration.ofMillis(30);

  private static final Duration BETWEEN_CHARACTERS = Duration.ofMillis(1);

  /** For the board to change its rate. What it says meanwhile cannot be read. */
  private static final Duration BAUD_CHANGE = Duration.ofMillis(300);

  /** A running board with one port sends frames too, so only the end of an answer is kept. */
  private static final int LONGEST_ANSWER = 1000;

  private static final Pattern PROMPT = Pattern.compile("\\w*:/>");
  private static final Pattern ACCEPTED = Pattern.compile("(Done|Skipped)\\s\\z");
  private static final Pattern REFUSED =
      Pattern.compile("(Error -?\\d+|not recognized as a CLI command)\\s\\z");

  private final BoardPort port;

  BoardConsole(BoardPort port) {
    this.port = port;
  }

  /** Sends the commands, up to the first that the board does not accept. */
  void send(BoardSetup setup) throws IOException {
    // A board that kept its power since an earlier run is still at the rate that it was given.
    OptionalInt earlierBaud = setup.lastBaud();
    for (String command : setup.commands()) {
      OptionalInt baud = BoardSetup.newBaud(command);
      if (baud.isPresent()) {
        write(command);
        listen(BAUD_CHANGE);
        port.setBaud(baud.getAsInt());
        continue;
      }
      String answer = ask(command);
      if (!hasVerdict(answer) && earlierBaud.isPresent() && earlierBaud.getAsInt() != port.baud()) {
        port.setBaud(earlierBaud.getAsInt());
        write(""); // Ends the line of noise that the board has heard.
        listen(BAUD_CHANGE);
        answer = ask(command);
      }
      earlierBaud = OptionalInt.empty();
      check(command, answer);
    }
  }

  private String ask(String command) throws IOException {
    write(command);
    return listen(ANSWER_TIME);
  }

  private void write(String command) throws IOException {
    LockSupport.parkNanos(BETWEEN_LINES.toNanos());
    byte[] line = (command + "\n").getBytes(US_ASCII);
    if (port.baud() <= BoardSetup.COMMAND_BAUD) {
      port.write(line);
      return;
    }
    for (byte character : line) {
      port.write(character);
      LockSupport.parkNanos(BETWEEN_CHARACTERS.toNanos());
    }
  }

  /** Reads up to a verdict and no further, for the first frame may follow it. */
  private String listen(Duration longest) throws IOException {
    long start = System.nanoTime();
    StringBuilder answer = new StringBuilder();
    byte[] next = new byte[1];
    while (System.nanoTime() - start < longest.toNanos()) {
      if (port.read(next, 0, 1) == 1) {
        answer.append((char) (next[0] & 0xFF));
        answer.delete(0, Math.max(0, answer.length() - LONGEST_ANSWER));
        if (Character.isWhitespace(next[0]) && hasVerdict(answer)) {
          break;
        }
      }
    }
    return PROMPT.matcher(answer).replaceAll("");
  }

  private static boolean hasVerdict(CharSequence answer) {
    return ACCEPTED.matcher(answer).find() || REFUSED.matcher(answer).find();
  }

  private void check(String command, String answer) throws IOException {
    if (ACCEPTED.matcher(answer).find()) {
      return;
    }
    int echo = answer.indexOf(command);
    boolean isEcho = echo >= 0 && !answer.startsWith("'", echo + command.length());
    String words =
        answer
            .substring(isEcho ? echo + command.length() : 0)
            .lines()
            .map(String::strip)
            .filter(line -> line.matches("[ -~]+"))
            .collect(joining(" / "));
    if (hasVerdict(answer) || (isEcho && !words.isEmpty())) {
      throw new IOException("The board refused '%s'. It said: %s".formatted(command, words));
    }
    String cause =
        isEcho
            ? "It gave only the echo, so its firmware may have stopped. Reset the board."
            : answer.isBlank()
                ? "That usually means that it is in flashing mode: set its SOP switches to"
                    + " functional mode, and reset it. Or this is not its command port."
                : "Other bytes came, so this may be its data port, or the baud rate is wrong.";
    throw new IOException(
        "The board did not answer '%s' on %s. %s".formatted(command, port.path(), cause));
  }
}
