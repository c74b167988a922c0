package io.srtl1.cli.internal.option;

import io.srtl1.core.InvalidInputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Stack;
import java.util.function.Supplier;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.IParameterPreprocessor;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;

/**
 * Fills in each flag that was not typed from the environment, or else from the config file, so a
 * setting is declared once, as a flag. It adds arguments where a default-value provider would seem
 * to do, because picocli hides a provider's errors and takes only one value from it.
 */
@SuppressWarnings("JdkObsolete") // picocli hands over a Stack.
public final class OptionSources implements IParameterPreprocessor {
  static final String CONFIG = "--config";

  private record Setting(String source, String value) {}

  private final Map<String, String> environment;
  private final Supplier<CommandLine> everyCommand;

  /** Each file is read once, because it may be a pipe: {@code --config <(vault read ...)}. */
  private final Map<Path, ConfigFile> files = new HashMap<>();

  private OptionSources(Map<String, String> environment, Supplier<CommandLine> everyCommand) {
    this.everyCommand = everyCommand;
    this.environment = environment;
  }

  /** The root may lack some commands. A config file is checked against {@code everyCommand}. */
  public static CommandLine attach(
      CommandLine root, Map<String, String> environment, Supplier<CommandLine> everyCommand) {
    OptionSources sources = new OptionSources(environment, everyCommand);
    root.getSubcommands().values().forEach(sub -> sub.getCommandSpec().preprocessor(sources));
    return root;
  }

  static ConfigFile read(CommandSpec command, Path file) {
    return command.preprocessor() instanceof OptionSources sources
        ? sources.files.computeIfAbsent(file, ConfigFile::read)
        : ConfigFile.read(file);
  }

  @Override
  public boolean preprocess(
      Stack<String> stack, CommandSpec command, ArgSpec unused, Map<String, Object> info) {
    List<String> typed = new ArrayList<>();
    for (int i = stack.size() - 1; i >= 0 && !stack.get(i).equals("--"); i--) {
      typed.add(stack.get(i));
    }
    if (command.options().stream().anyMatch(o -> asksForHelp(o) && isIn(typed, o))) {
      return false;
    }
    try {
      Map<String, String> file = fileOptions(command, typed);
      for (OptionSpec option : command.options()) {
        if (!asksForHelp(option) && !isIn(typed, option)) {
          fromEnvironment(option.longestName())
              .or(() -> fromFile(file, command.name() + "." + key(option)))
              .or(() -> fromFile(file, key(option)))
              .ifPresent(setting -> push(stack, option, setting));
        }
      }
    } catch (InvalidInputException e) {
      throw new ParameterException(command.commandLine(), e.getMessage());
    }
    return false;
  }

  private static void push(Stack<String> stack, OptionSpec option, Setting setting) {
    String value = setting.value();
    String[] values = option.isMultiValue() ? value.split("\\s*,\\s*", -1) : new String[] {value};
    for (int i = values.length - 1; i >= 0; i--) {
      check(option, stack.push(option.longestName() + "=" + values[i]), setting.source());
    }
  }

  /** Parses the argument alone, so that an error can name its source and not an untyped flag. */
  private static void check(OptionSpec option, String argument, String source) {
    OptionSpec copy =
        OptionSpec.builder(option.longestName())
            .type(option.type())
            .auxiliaryTypes(option.auxiliaryTypes())
            .converters(option.converters())
            .build();
    try {
      new CommandLine(CommandSpec.create().addOption(copy))
          .setCaseInsensitiveEnumValuesAllowed(true)
          .parseArgs(argument);
    } catch (ParameterException e) {
      throw new InvalidInputException(e.getMessage() + " (from " + source + ")");
    }
  }

  private static Optional<Setting> fromFile(Map<String, String> file, String key) {
    return Optional.ofNullable(file.get(key))
        .map(value -> new Setting(ConfigFile.PREFIX + key, value));
  }

  private Map<String, String> fileOptions(CommandSpec command, List<String> typed) {
    Optional<Path> file =
        typedConfig(typed).or(() -> fromEnvironment(CONFIG).map(Setting::value)).map(Path::of);
    if (file.isEmpty()) {
      return Map.of();
    }
    Map<String, String> options = read(command, file.get()).options();
    List<String> known = knownKeys(everyCommand.get().getCommandSpec());
    for (String key : options.keySet()) {
      if (!known.contains(key)) {
        throw new InvalidInputException(
            "%s sets %s%s, but no command has such a flag."
                .formatted(file.get(), ConfigFile.PREFIX, key));
      }
    }
    return options;
  }

  private static Optional<String> typedConfig(List<String> typed) {
    int at = typed.indexOf(CONFIG);
    if (at >= 0 && at + 1 < typed.size()) {
      return Optional.of(typed.get(at + 1));
    }
    return typed.stream()
        .filter(word -> word.startsWith(CONFIG + "="))
        .map(word -> word.substring(CONFIG.length() + 1))
        .findFirst();
  }

  /** One file may serve every command, so a key is wrong only if none of them knows it. */
  private static List<String> knownKeys(CommandSpec root) {
    return root.subcommands().values().stream()
        .flatMap(
            sub ->
                sub.getCommandSpec().options().stream()
                    .filter(option -> !option.longestName().equals(CONFIG))
                    .map(OptionSources::key)
                    .flatMap(key -> Stream.of(key, sub.getCommandName() + "." + key)))
        .toList();
  }

  /** {@code --false-alarm} is {@code SRTL1_FALSE_ALARM}. An empty variable counts as unset. */
  private Optional<Setting> fromEnvironment(String flag) {
    String variable = "SRTL1" + flag.toUpperCase(Locale.ROOT).replaceAll("-+", "_");
    return Optional.ofNullable(environment.get(variable))
        .filter(value -> !value.isEmpty())
        .map(value -> new Setting(variable, value));
  }

  private static String key(OptionSpec option) {
    return option.longestName().replaceFirst("^-+", "");
  }

  private static boolean asksForHelp(OptionSpec option) {
    return option.usageHelp() || option.versionHelp();
  }

  private static boolean isIn(List<String> typed, OptionSpec option) {
    return Arrays.stream(option.names())
        .anyMatch(name -> typed.stream().anyMatch(w -> w.equals(name) || w.startsWith(name + "=")));
  }
}
