package io.srtl1.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.srtl1.cli.internal.option.OptionSources;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The {@code srtl1} command. */
@Command(
    name = "srtl1",
    description = "Sparse direction-of-arrival estimation, on Kafka or on files.",
    mixinStandardHelpOptions = true,
    versionProvider = BuildVersion.class,
    scope = ScopeType.INHERIT,
    usageHelpAutoWidth = true,
    sortOptions = false)
public final class Main {
  private static final List<Class<?>> COMMANDS =
      List.of(
          DemoCommand.class,
          BrokerCommand.class,
          SimulateCommand.class,
          ProcessCommand.class,
          PublishArrayCommand.class,
          TrackCommand.class,
          TailCommand.class,
          SolveCommand.class,
          PointsCommand.class,
          ReplayCommand.class,
          CaptureCommand.class,
          RecordCommand.class,
          VerifyCommand.class,
          CalibrateCommand.class,
          EvaluateCommand.class,
          DashboardCommand.class);

  private static final int LONG_TEXT = 4096;

  private Main() {}

  public static void main(String[] args) {
    System.exit(commandLine(args.length == 0 ? "" : args[0], System.getenv()).execute(args));
  }

  /** With every command. */
  public static CommandLine commandLine() {
    return commandLine("", System.getenv());
  }

  /** With the named command alone if there is one, since reading all their flags takes long. */
  static CommandLine commandLine(String name, Map<String, String> environment) {
    List<Class<?>> named =
        COMMANDS.stream()
            .filter(type -> type.getAnnotation(Command.class).name().equals(name))
            .toList();
    CommandLine root = new CommandLine(new Main());
    for (Class<?> type : named.isEmpty() ? COMMANDS : named) {
      // Picocli runs a command's model transformer only when it makes a CommandLine of it.
      root.addSubcommand(new CommandLine(type));
    }
    FailureHandler failures = new FailureHandler();
    root.setOut(utf8(System.out))
        .setErr(utf8(System.err))
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setExecutionExceptionHandler(failures)
        .setParameterExceptionHandler(failures);
    return OptionSources.attach(
        root, environment, named.isEmpty() ? () -> root : Main::commandLine);
  }

  /** In a POSIX locale, JDK 17 would turn a sensor's name into question marks. */
  private static PrintWriter utf8(PrintStream stream) {
    return new PrintWriter(stream, true, UTF_8) {
      /** A batch of events leaves in one write, past two buffers of 8 KB. */
      @Override
      public void write(String text) {
        if (text.length() < LONG_TEXT) {
          super.write(text);
        } else {
          flush();
          stream.writeBytes(text.getBytes(UTF_8));
        }
      }
    };
  }
}
