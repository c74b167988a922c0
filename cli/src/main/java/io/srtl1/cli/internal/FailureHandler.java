package io.srtl1.cli.internal;

import io.srtl1.core.InvalidInputException;
import io.srtl1.kafka.internal.Secrets;
import io.srtl1.schemas.internal.Text;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.IExecutionExceptionHandler;
import picocli.CommandLine.IParameterExceptionHandler;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns a known failure into a sentence and an exit code. Only a bug gets a stack trace. */
final class FailureHandler implements IExecutionExceptionHandler, IParameterExceptionHandler {
  @Override
  public int handleExecutionException(Exception thrown, CommandLine command, ParseResult parsed) {
    PrintWriter err = command.getErr();
    Throwable failure = thrown instanceof UncheckedIOException io ? io.getCause() : thrown;
    if (failure instanceof InvalidInputException) {
      return say(err, failure.getMessage(), ExitCode.USAGE);
    } else if (failure instanceof NoSuchFileException missing) {
      return say(err, "There is no file or folder " + missing.getFile() + ".", ExitCode.USAGE);
    } else if (failure instanceof AccessDeniedException denied) {
      return say(err, "Permission is denied for " + denied.getFile() + ".", ExitCode.SOFTWARE);
    } else if (failure instanceof IOException) {
      return say(err, failure.getMessage(), ExitCode.SOFTWARE);
    }
    thrown.printStackTrace(err);
    return ExitCode.SOFTWARE;
  }

  @Override
  public int handleParseException(ParameterException thrown, String[] args) {
    CommandLine command = thrown.getCommandLine();
    PrintWriter err = command.getErr();
    say(err, thrown.getMessage(), ExitCode.USAGE);
    if (command.getParent() == null && args.length == 0) {
      command.usage(err);
    } else if (!UnmatchedArgumentException.printSuggestions(thrown, err)) {
      err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
    }
    return ExitCode.USAGE;
  }

  private static int say(PrintWriter err, @Nullable String sentence, int exitCode) {
    err.println("srtl1: " + Text.printable(Secrets.hideInUrls(String.valueOf(sentence))));
    return exitCode;
  }
}
