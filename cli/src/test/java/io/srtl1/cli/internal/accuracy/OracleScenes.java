package io.srtl1.cli.internal.accuracy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.srtl1.testing.internal.Needs;
import io.srtl1.testing.internal.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Sets of snapshots that the reference implementation makes and scores. They have one seed, and so
 * one array, and are solved as one file because starting the JVM costs more than a set does.
 */
final class OracleScenes {
  /** The same scenes at some noise variance, times a gain. */
  record Level(double noiseVariance, double gain) {}

  record Figures(double pd, double pfa, double rmseDeg) {
    @Override
    public String toString() {
      return "Pd %.4f, Pfa %.4f, RMSE %.4f".formatted(pd, pfa, rmseDeg);
    }
  }

  private static final ObjectMapper JSON = new ObjectMapper();

  /** {@code -Dsrtl1.accuracy.seed=N} runs the same checks on other data. */
  private static final int SEED = Integer.getInteger("srtl1.accuracy.seed", 4711);

  private final Path python = Needs.python("numpy");
  private final Path oracle = Needs.reference("oracle.py");
  private final Path folder;
  private final int count;
  private final List<Level> levels;

  OracleScenes(Path folder, int count, List<Level> levels) {
    this.folder = folder;
    this.count = count;
    this.levels = levels;
    for (int i = 0; i < levels.size(); i++) {
      double noise = levels.get(i).noiseVariance();
      run(oracle, "make", set(i), "--seed", SEED, "--count", count, "--noise", noise);
    }
    script(
        """
        gains = %s
        sets = [gain * np.load(f'{i}/snapshots.npy') for i, gain in enumerate(gains)]
        np.save('all.npy', np.concatenate(sets))
        """
            .formatted(levels.stream().map(Level::gain).toList()));
  }

  /** The events of {@code srtl1 solve} for each level, with the gain taken out again. */
  List<List<JsonNode>> solve(Object... flags) throws IOException {
    Stream<Object> solve =
        Stream.of("solve", folder.resolve("all.npy"), "--array", set(0).resolve("array.json"));
    Stream<Object> all =
        Stream.concat(solve, Stream.concat(Stream.of("--format", "jsonl"), Arrays.stream(flags)));
    List<JsonNode> events = parse(Program.srtl1(all.toArray()).finish().ok());
    List<List<JsonNode>> byLevel = new ArrayList<>();
    for (int i = 0; i < levels.size(); i++) {
      byLevel.add(events.subList(i * count, (i + 1) * count));
      double gain = levels.get(i).gain();
      for (JsonNode event : byLevel.get(i)) {
        for (JsonNode found : event.get("detections")) {
          ((ObjectNode) found).put("amplitude", found.get("amplitude").asDouble() / gain);
        }
      }
    }
    return byLevel;
  }

  /** What {@code oracle.py score} makes of each level's events. */
  List<Figures> score(List<List<JsonNode>> byLevel) throws IOException {
    List<Figures> scores = new ArrayList<>();
    for (int i = 0; i < byLevel.size(); i++) {
      List<String> lines = byLevel.get(i).stream().map(JsonNode::toString).toList();
      Path events = Files.write(set(i).resolve("events.jsonl"), lines);
      scores.add(JSON.readValue(run(oracle, "score", set(i), events), Figures.class));
    }
    return scores;
  }

  /** The score of the reference's own SR-TL1 on the first level. */
  Figures oraclesOwn() throws IOException {
    run(oracle, "spectra", set(0), "sr-tl1", set(0).resolve("spectra.npy"));
    String score =
        script(
            """
            found = [oracle.peaks(r) for r in np.load('0/spectra.npy')]
            truth = np.load('0/true-angles.npy'), np.load('0/true-amplitudes.npy')
            print(json.dumps(oracle.score(found, *truth)))
            """);
    return JSON.readValue(score, Figures.class);
  }

  /** The true sources of each scene, in the shape of an event. */
  List<JsonNode> truth() throws IOException {
    return parse(
        script(
            """
            for scene in zip(np.load('0/true-angles.npy'), abs(np.load('0/true-amplitudes.npy'))):
                sources = [{'angleDeg': at, 'amplitude': size} for at, size in zip(*scene)]
                print(json.dumps({'detections': sources}))
            """));
  }

  private Path set(int level) {
    return folder.resolve(String.valueOf(level));
  }

  private String script(String code) {
    String preamble =
        """
        import json, os, sys
        sys.path.insert(0, sys.argv[1])
        import numpy as np, oracle
        os.chdir(sys.argv[2])
        """;
    return run("-c", preamble + code, oracle.getParent(), folder);
  }

  private String run(Object... args) {
    Object[] command = Stream.concat(Stream.of(python, "-B"), Arrays.stream(args)).toArray();
    return Program.start(Map.of("OPENBLAS_NUM_THREADS", "1"), command).finish().ok();
  }

  private static List<JsonNode> parse(String lines) throws IOException {
    return JSON.readerFor(JsonNode.class).<JsonNode>readValues(lines).readAll();
  }
}
