package io.srtl1.cli.internal.support;

import com.fasterxml.jackson.databind.JsonNode;
import io.srtl1.formats.internal.NpyWriter;
import io.srtl1.simulator.internal.SeededRandom;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** A test bench: a sparse line of 30 elements, waves for it, and a folder for their files. */
public final class Bench {
  private static final double[] POSITIONS = {
    0, 4, 6, 13, 15, 16, 18, 20, 21, 23, 24, 25, 26, 27, 29, 31, 32, 33, 35, 36, 38, 40, 46, 49, 50,
    53, 56, 57, 58, 59
  };

  public final SeededRandom random = new SeededRandom(1);
  private final Path folder;
  private int files;

  public Bench(Path folder) {
    this.folder = folder;
  }

  /** In half-wavelengths. */
  public static double[] positions() {
    return POSITIONS.clone();
  }

  /** A snapshot of the line, as re, im, re, im... The sources are angle, amplitude, angle... */
  public double[] snapshot(double noiseVariance, double... sources) {
    double[] iq = new double[2 * POSITIONS.length];
    Arrays.setAll(iq, i -> Math.sqrt(noiseVariance / 2) * random.gaussian());
    for (int k = 0; k < sources.length; k += 2) {
      double start = random.uniform(-Math.PI, Math.PI);
      for (int m = 0; m < POSITIONS.length; m++) {
        double phase = start - Math.PI * POSITIONS[m] * Math.sin(Math.toRadians(sources[k]));
        iq[2 * m] += sources[k + 1] * Math.cos(phase);
        iq[2 * m + 1] += sources[k + 1] * Math.sin(phase);
      }
    }
    return iq;
  }

  /** Multiplies one element's sample by gain exp(j phase). */
  public static void turn(double[] iq, int m, double gain, double phase) {
    double re = iq[2 * m];
    double im = iq[2 * m + 1];
    iq[2 * m] = gain * (re * Math.cos(phase) - im * Math.sin(phase));
    iq[2 * m + 1] = gain * (re * Math.sin(phase) + im * Math.cos(phase));
  }

  /** Moves element m to channel map[m]. */
  public static double[] wired(double[] iq, int[] map) {
    double[] moved = new double[iq.length];
    for (int m = 0; m < map.length; m++) {
      System.arraycopy(iq, 2 * m, moved, 2 * map[m], 2);
    }
    return moved;
  }

  /** A path that is not yet taken. */
  public Path file(String extension) {
    return folder.resolve("file" + files++ + extension);
  }

  public Path npy(double[]... rows) throws IOException {
    Path file = file(".npy");
    try (NpyWriter writer = new NpyWriter(file, rows[0].length / 2)) {
      writer.write(Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray());
    }
    return file;
  }

  public Path text(String extension, String text) throws IOException {
    return Files.writeString(file(extension), text);
  }

  /** The line's array file, with these further keys. */
  public Path array(String keys) throws IOException {
    return array(POSITIONS, "positionUnit: 'half-wavelength', " + keys);
  }

  public Path array(double[] positions, String keys) throws IOException {
    return text(
        ".json", "{name: 'line', positions: " + Arrays.toString(positions) + ", " + keys + "}");
  }

  public List<JsonNode> solve(Path array, double[]... rows) throws IOException {
    return InProcess.events(InProcess.srtl1("solve", npy(rows), "--array", array).ok());
  }
}
