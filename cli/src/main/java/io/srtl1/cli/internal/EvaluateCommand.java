package io.srtl1.cli.internal;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toSet;

import io.srtl1.cli.internal.option.AntennaOptions;
import io.srtl1.cli.internal.option.OutputFiles;
import io.srtl1.core.InvalidInputException;
import io.srtl1.core.Method;
import io.srtl1.evaluation.internal.Plan;
import io.srtl1.evaluation.internal.Report;
import io.srtl1.evaluation.internal.Study;
import io.srtl1.schemas.internal.Text;
import io.srtl1.simulator.internal.Antenna;
import io.srtl1.simulator.internal.RandomScene;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "evaluate",
    abbreviateSynopsis = true,
    description = "Compare the methods on a simulated array, in noise and with a wrong model.")
final class EvaluateCommand implements Callable<Integer> {
  private static final Logger LOG = LoggerFactory.getLogger(EvaluateCommand.class);

  @Spec private CommandSpec command;

  @Option(
      names = "--output",
      paramLabel = "FOLDER",
      description = "For report.html, the CSV files and plots/ (default: ${DEFAULT-VALUE}).")
  private Path folder = Path.of("evaluation");

  @Mixin private OutputFiles outputFiles;

  @Option(names = "--full", description = "The paper's size: 1000 snapshots a noise level.")
  private boolean full;

  @Option(
      names = "--snapshots",
      paramLabel = "N",
      description = "Snapshots a noise level (default: enough for a quick look).")
  private @Nullable Integer snapshots;

  @Option(
      names = "--methods",
      paramLabel = "NAME",
      split = ",",
      description = "Of sr-tl1, sr-lasso, lasso, tl1, l1l2, mcp and sbl (default: all).")
  private List<String> methods = new ArrayList<>();

  @Option(
      names = "--targets",
      paramLabel = "K",
      description = "Sources in a scene (default: 10, or fewer for a small array).")
  private @Nullable Integer targets;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "Draws the scenes and the noise (default: ${DEFAULT-VALUE}).")
  private long seed = 1;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Default: one per core. The results do not depend on it.")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Mixin private AntennaOptions antennaOptions;

  @Override
  public Integer call() throws IOException {
    Plan plan = plan(antennaOptions.antenna());
    prepareFolder();
    Report report = run(plan);
    for (Map.Entry<String, String> file : report.files().entrySet()) {
      Files.writeString(folder.resolve(file.getKey()), file.getValue());
    }
    command.commandLine().getOut().println(report.summary());
    LOG.info("The report is {}.", Text.printable(folder.resolve(Report.PAGE).toString()));
    return ExitCode.OK;
  }

  private Plan plan(Antenna antenna) {
    if (full && snapshots != null) {
      throw new InvalidInputException("Give --full or --snapshots, not both.");
    }
    return new Plan(
        antenna,
        methods.isEmpty()
            ? Set.of(Method.values())
            : methods.stream().map(Method::parse).collect(toSet()),
        requireNonNullElse(snapshots, full ? Plan.FULL : Plan.quick(antenna.array())),
        requireNonNullElse(targets, RandomScene.usualTargets(antenna)),
        seed);
  }

  /** Whatever would stop the writing is found before the study, not after it. */
  private void prepareFolder() throws IOException {
    Path plots = folder.resolve(Report.PLOTS);
    for (Path needed : List.of(folder, plots)) {
      if (Files.exists(needed) && !Files.isDirectory(needed)) {
        throw new InvalidInputException(needed + " is a file, where the report needs a folder.");
      }
    }
    Files.createDirectories(plots);
    outputFiles.check(folder.resolve(Report.PAGE));
    outputFiles.check(folder.resolve(Report.CSV));
    outputFiles.check(folder.resolve(Report.MODEL_ERROR_CSV));
    try (DirectoryStream<Path> existing = Files.newDirectoryStream(plots, "*.svg")) {
      for (Path plot : existing) {
        outputFiles.check(plot);
      }
    }
  }

  /** The bar needs a terminal, so a log gets a line for each tenth of the work. */
  private Report run(Plan plan) {
    long total = plan.solves();
    String array = Text.printable(plan.antenna().array().toString());
    LOG.info("Evaluating {}: {} solves on {} threads.", array, total, threads);
    AtomicLong done = new AtomicLong();
    try (Progress progress = new Progress("evaluate", total)) {
      Runnable onSolve =
          () -> {
            progress.step(1);
            long solved = done.incrementAndGet();
            if (!Boolean.getBoolean("srtl1.terminal") && 10 * solved % total < 10) {
              LOG.info("{}% done.", 10 * solved / total * 10);
            }
          };
      return new Report(Study.run(plan, threads, onSolve));
    }
  }
}
