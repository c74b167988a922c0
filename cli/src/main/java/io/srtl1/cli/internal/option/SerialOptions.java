package io.srtl1.cli.internal.option;

import io.srtl1.cli.internal.capture.BoardSetup;
import io.srtl1.core.InvalidInputException;
import io.srtl1.core.internal.Range;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that name a board's serial ports. */
public final class SerialOptions {
  /** The range of USB serial chips. */
  private static final int LEAST_BAUD = 300;

  private static final int MOST_BAUD = 12_000_000;

  @Option(
      names = "--serial",
      paramLabel = "PORT",
      description = "Read the points of TI's demo firmware from this data port, in place of UDP.")
  private @Nullable Path dataPort;

  @Option(
      names = "--command-port",
      paramLabel = "PORT",
      description =
          "First send the .cfg of --radar to this port. On an xWRL board it is that of --serial.")
  private @Nullable Path commandPort;

  @Option(
      names = "--baud",
      paramLabel = "N",
      description =
          "The rate of --serial (default: 921600, or the .cfg's baudRate; a port for commands"
              + " starts at 115200).")
  private @Nullable Integer baud;

  /** Empty without {@code --serial}. */
  public Optional<BoardSetup> setup(RadarOptions radar) throws IOException {
    Path data = dataPort;
    if (data == null) {
      if (commandPort != null || baud != null) {
        throw new InvalidInputException("--command-port and --baud need --serial.");
      }
      return Optional.empty();
    }
    if (baud != null) {
      Range.check("--baud", baud, LEAST_BAUD, MOST_BAUD);
    }
    Path config = radar.configOfCloud();
    if (commandPort != null && config == null) {
      throw new InvalidInputException("--command-port needs --radar, with the .cfg to send.");
    }
    List<String> commands = config == null ? List.of() : BoardSetup.commands(config);
    return Optional.of(new BoardSetup(data, commandPort, baud, commands));
  }
}
