package io.srtl1.cli.internal;

import io.srtl1.cli.internal.option.ArrayOptions;
import io.srtl1.cli.internal.option.SolverOptions;
import io.srtl1.cli.internal.option.ThreadsOption;
import io.srtl1.recordings.Verification;
import io.srtl1.recordings.Verifier;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "verify",
    abbreviateSynopsis = true,
    description = {
      "Solve a recording again, and compare with its stored detections or its truth.",
      "It prints what differs, and then exits 1. Solver flags change the stored settings, and"
          + " --array replaces the stored arrays."
    })
final class VerifyCommand implements Callable<Integer> {
  @Spec private CommandSpec command;

  @Parameters(paramLabel = "FILE", description = "A recording.")
  private Path file;

  @Option(
      names = "--angle-tolerance",
      paramLabel = "DEGREES",
      description = "How far a detection may lie from the stored one (default: 0.01).")
  private @Nullable Double angleToleranceDeg;

  @Option(
      names = "--amplitude-tolerance",
      paramLabel = "SHARE",
      description = "By what share its amplitude may differ (default: 0.01).")
  private @Nullable Double amplitudeTolerance;

  @Option(
      names = "--against-truth",
      description =
          "Score against the truth even if there are detections. The next three flags imply it.")
  private boolean againstTruth;

  @Option(names = "--min-pd", paramLabel = "P", description = "The least Pd (default: 0.8).")
  private @Nullable Double minPd;

  @Option(names = "--max-pfa", paramLabel = "P", description = "The highest Pfa (default: 0.05).")
  private @Nullable Double maxPfa;

  @Option(
      names = "--max-rmse",
      paramLabel = "DEGREES",
      description =
          "The highest RMSE (default: 0.5; for an array with coordinates, it depends on the beam).")
  private @Nullable Double maxRmseDeg;

  @Mixin private ArrayOptions arrays;
  @Mixin private ThreadsOption threads;
  @Mixin private SolverOptions solver;

  @Override
  public Integer call() throws IOException {
    solver.settings(); // A bad flag is bad usage, not a snapshot that differs.
    Verifier verifier =
        Verifier.of(file).threads(threads.count()).arrays(arrays.given()).settings(solver::over);
    Optional.ofNullable(angleToleranceDeg).ifPresent(verifier::angleToleranceDeg);
    Optional.ofNullable(amplitudeTolerance).ifPresent(verifier::amplitudeTolerance);
    Optional.ofNullable(minPd).ifPresent(verifier::minPd);
    Optional.ofNullable(maxPfa).ifPresent(verifier::maxPfa);
    Optional.ofNullable(maxRmseDeg).ifPresent(verifier::maxRmseDeg);
    Verification result = (againstTruth ? verifier.againstTruth() : verifier).run();
    command.commandLine().getOut().println(result);
    return result.passed() ? ExitCode.OK : ExitCode.SOFTWARE;
  }
}
