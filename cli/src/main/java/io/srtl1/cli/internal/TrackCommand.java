package io.srtl1.cli.internal;

import static java.util.Objects.requireNonNull;

import io.srtl1.cli.internal.option.ThreadsOption;
import io.srtl1.cli.internal.option.TrackerOptions;
import io.srtl1.core.InvalidInputException;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.Spec;

@Command(
    name = "track",
    customSynopsis = "srtl1 track [OPTIONS] [FILE]",
    modelTransformer = TrackCommand.OptionalFile.class,
    description = {
      "Follow targets over time: in a file, or in Kafka's detection events until Ctrl-C.",
      "A file gives one line for each snapshot or radar frame, in order."
    })
final class TrackCommand implements Callable<Integer> {

  @Spec private CommandSpec command;
  @Mixin private TrackerOptions tracker;

  @Mixin private ThreadsOption threads;

  @Mixin private FileTracking file;
  @Mixin private StreamTracking stream;

  @Override
  public Integer call() throws IOException {
    if (!command.commandLine().getParseResult().hasMatchedPositional(0)) {
      refuseFlagsOf("file", "needs a FILE");
      return stream.run(tracker.settings(), threads.given());
    }
    refuseFlagsOf("stream", "is for Kafka, and does not go with a FILE");

    return file.run(tracker.settings(), threads.workers());
  }

  /** Only typed flags count, since the environment and a file of properties serve every command. */
  private void refuseFlagsOf(String mixin, String why) {
    CommandSpec unused = requireNonNull(command.mixins().get(mixin));
    ParseResult parsed = command.root().commandLine().getParseResult();
    for (String word : parsed.originalArgs()) {
      String flag = word.split("=", 2)[0];
      if (!flag.equals("--config") && unused.optionsMap().containsKey(flag)) {
        throw new InvalidInputException(flag + " " + why + ".");
      }
    }
  }

  /** Every other command that reads a file must have one. */
  static final class OptionalFile implements IModelTransformer {
    @Override
    public CommandSpec transform(CommandSpec command) {
      PositionalParamSpec file = command.positionalParameters().get(0);
      return command
          .remove(file)
          .addPositional(
              file.toBuilder()
                  .arity("0..1")
                  .required(false)
                  .description(
                      "What solve or points takes, or what they print; - reads standard input.")
                  .build());
    }
  }
}
