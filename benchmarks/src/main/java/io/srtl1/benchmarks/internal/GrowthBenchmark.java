package io.srtl1.benchmarks.internal;

import io.srtl1.core.Profile;
import io.srtl1.simulator.internal.Antenna;
import io.srtl1.simulator.internal.ImperfectAntenna;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** How the time and the memory of {@code solve} grow, up to ten times the usual grid and block. */
record GrowthBenchmark(Workbench bench) {
  private static final int LARGEST_BLOCK = 640;

  void report() throws IOException, InterruptedException {
    Map<Integer, SceneFile> grids = new LinkedHashMap<>();
    for (int angles : List.of(256, 768, 2560)) {
      grids.put(angles, SceneFile.write(bench, Scenes.antenna(30, angles), 10, 256_000 / angles));
    }
    start("Growth with the grid: 30 elements, 10 sources", "Profile, angles", "us a snapshot");
    for (Profile profile : List.of(Profile.GRID, Profile.REFINED, Profile.FIELD)) {
      Map<String, Job> jobs = new LinkedHashMap<>();
      for (Map.Entry<Integer, SceneFile> grid : grids.entrySet()) {
        jobs.put(profile + ", " + grid.getKey(), warm(grid.getValue(), profile, 1));
      }
      compare(jobs);
    }

    Antenna usual = ImperfectAntenna.BUILT_IN;
    SceneFile blocks = SceneFile.write(bench, usual, Scenes.blocks(LARGEST_BLOCK).limit(50), 150);
    Map<String, Job> jobs = new LinkedHashMap<>();
    for (int pool : List.of(LARGEST_BLOCK / 10, LARGEST_BLOCK / 2, LARGEST_BLOCK)) {
      jobs.put(Integer.toString(pool), warm(blocks, Profile.FIELD, pool));
    }
    start("Growth with the block: field, 30 x 256, 3 sources", "--pool", "us a block");
    compare(jobs);
  }

  private Job warm(SceneFile input, Profile profile, int pool)
      throws IOException, InterruptedException {
    return input
        .solve(bench, Workbench.LAUNCHER, profile, 1, pool)
        .warmUp(SolveBenchmark.WARM_UP_SECONDS);
  }

  private static void start(String title, String size, String time) {
    Markdown.start(title, size, time, "Against the smallest", "MiB");
  }

  private static void compare(Map<String, Job> jobs) throws IOException, InterruptedException {
    Rounds rounds = new Rounds();
    jobs.forEach((name, job) -> rounds.add(name, job::turn));
    rounds.run();
    String smallest = jobs.keySet().iterator().next();
    jobs.forEach(
        (name, job) -> {
          Markdown.row(name, rounds.median(name), rounds.ratio(name, smallest), job.peakMib());
          job.close();
        });
  }
}
