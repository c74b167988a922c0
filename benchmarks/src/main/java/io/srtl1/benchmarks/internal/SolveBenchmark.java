package io.srtl1.benchmarks.internal;

import static io.srtl1.core.Profile.FIELD;
import static io.srtl1.core.Profile.GRID;
import static io.srtl1.core.Profile.PAPER;
import static io.srtl1.core.Profile.REFINED;

import io.srtl1.core.Profile;
import io.srtl1.simulator.internal.Antenna;
import io.srtl1.simulator.internal.ImperfectAntenna;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Times {@code bin/srtl1 solve} from a .npy file to a CSV file, beside an earlier commit's. */
final class SolveBenchmark {
  static final int WARM_UP_SECONDS = 7;

  private static final String NUMPY = "NumPy";
  private static final String BASELINE = "baseline ";
  private static final String TWO = " on two threads";

  private final Workbench bench;
  private final @Nullable Path baseline;
  private final Map<String, Job> jobs = new LinkedHashMap<>();

  /** The baseline is the earlier commit's launcher, if there is one. */
  SolveBenchmark(Workbench bench, @Nullable Path baseline) {
    this.bench = bench;
    this.baseline = baseline;
  }

  void report() throws IOException, InterruptedException {
    SceneFile usual = SceneFile.write(bench, ImperfectAntenna.BUILT_IN, 10, 1500);
    reportProfiles(usual);
    reportEmptyScenes(usual);
    reportLaunch(usual);
  }

  private void reportProfiles(SceneFile usual) throws IOException, InterruptedException {
    Rounds rounds = new Rounds();
    rounds.add(NUMPY, () -> NumpyOracle.measure(bench.file("oracle")).orElse(Double.NaN));
    for (Profile profile : Profile.values()) {
      if (baseline != null && (profile == GRID || profile == REFINED)) {
        add(rounds, BASELINE + profile, usual.solve(bench, baseline, profile, 1, 1));
      }
      addBoth(rounds, profile.toString(), usual, profile);
    }
    run(rounds);
    Markdown.start(
        "solve, 30 x 256, 10 sources; field is given the noise, and set against the baseline's refined",
        "Profile",
        "us a snapshot",
        "Against the baseline",
        "Against NumPy",
        "Against paper",
        "Two threads",
        "MiB");
    Markdown.row(NUMPY, rounds.median(NUMPY), "", "", "", "", "");
    for (Profile profile : List.of(GRID, REFINED)) {
      String name = BASELINE + profile;
      Markdown.row(name, rounds.median(name), "", rounds.ratio(NUMPY, name), "", "", mib(name));
    }
    for (Profile profile : Profile.values()) {
      String name = profile.toString();
      Markdown.row(
          name,
          rounds.median(name),
          rounds.ratio(baselineFor(profile), name),
          rounds.ratio(NUMPY, name),
          rounds.ratio(PAPER.toString(), name),
          rounds.ratio(name, name + TWO),
          mib(name));
    }
  }

  private void reportEmptyScenes(SceneFile usual) throws IOException, InterruptedException {
    Antenna large = Scenes.antenna(192, 2048);
    Rounds rounds = new Rounds();
    add(rounds, "30 x 256", usual.solve(bench, Workbench.LAUNCHER, FIELD, 1, 1));
    addBoth(
        rounds,
        "30 x 256 empty",
        SceneFile.write(bench, ImperfectAntenna.BUILT_IN, 0, 4000),
        FIELD);
    add(
        rounds,
        "192 x 2048",
        SceneFile.write(bench, large, 10, 40).solve(bench, Workbench.LAUNCHER, FIELD, 1, 1));
    addBoth(rounds, "192 x 2048 empty", SceneFile.write(bench, large, 0, 400), FIELD);
    run(rounds);
    Markdown.start(
        "solve, field with the noise given",
        "Elements x angles",
        "10 sources, us",
        "Empty, us",
        "Empty against full",
        "Two threads, empty",
        "MiB, full");
    for (String full : List.of("30 x 256", "192 x 2048")) {
      String empty = full + " empty";
      Markdown.row(
          full,
          rounds.median(full),
          rounds.median(empty),
          rounds.ratio(empty, full),
          rounds.ratio(empty, empty + TWO),
          mib(full));
    }
  }

  private void reportLaunch(SceneFile usual) throws IOException, InterruptedException {
    Rounds rounds = new Rounds();
    List<Profile> profiles = List.of(GRID, REFINED, FIELD);
    for (Profile profile : profiles) {
      Path earlier = baseline;
      if (earlier != null && profile != FIELD) {
        rounds.add(BASELINE + profile, () -> launch(usual, earlier, profile));
      }
      rounds.add(profile.toString(), () -> launch(usual, Workbench.LAUNCHER, profile));
    }
    rounds.run();
    Markdown.start(
        "From launch to the 1,000th event", "Profile", "Seconds", "Baseline", "Times as fast");
    for (Profile profile : profiles) {
      String name = profile.toString();
      String earlier = baselineFor(profile);
      Markdown.row(name, rounds.median(name), rounds.median(earlier), rounds.ratio(earlier, name));
    }
  }

  private double launch(SceneFile input, Path launcher, Profile profile)
      throws IOException, InterruptedException {
    long start = System.nanoTime();
    try (Job job = input.solve(bench, launcher, profile, 1, 1)) {
      job.await(1000);
      return (System.nanoTime() - start) / 1e9;
    }
  }

  private static String baselineFor(Profile profile) {
    return BASELINE + (profile == FIELD ? REFINED : profile);
  }

  private void addBoth(Rounds rounds, String name, SceneFile input, Profile profile)
      throws IOException, InterruptedException {
    add(rounds, name, input.solve(bench, Workbench.LAUNCHER, profile, 1, 1));
    add(rounds, name + TWO, input.solve(bench, Workbench.LAUNCHER, profile, 2, 1));
  }

  /** Two threads leave the compiler less of two cores, so they take longer to warm up. */
  private void add(Rounds rounds, String name, Job job) throws IOException, InterruptedException {
    jobs.put(name, job.warmUp(name.endsWith(TWO) ? 3 * WARM_UP_SECONDS / 2 : WARM_UP_SECONDS));
    rounds.add(name, job::turn);
  }

  private void run(Rounds rounds) throws IOException, InterruptedException {
    rounds.run();
    jobs.values().forEach(Job::close);
  }

  private double mib(String name) {
    Job job = jobs.get(name);
    return job == null ? Double.NaN : job.peakMib();
  }
}
