package io.srtl1.formats.internal;

import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.srtl1.core.AntennaArray;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** Writes an array file that reads back as the same array, to the bit. */
public final class ArrayFileWriter {
  private ArrayFileWriter() {}

  /** Where the manifold of this array file goes. */
  public static Path manifoldBeside(Path file) {
    return file.resolveSibling(ArrayFileReader.stem(file) + "-manifold.npy");
  }

  /** Writes the file and, unless the array is ideal, its manifold. Both are overwritten. */
  public static void write(AntennaArray array, Path file) throws IOException {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("name", array.name());
    array
        .positions()
        .<Object>map(line -> line)
        .or(array::coordinates)
        .ifPresent(
            positions -> {
              json.put("positions", positions);
              json.put("positionUnit", "half-wavelength");
            });
    json.put("phaseSign", array.phaseSign());
    json.put("anglesDeg", grid(array.anglesDeg()));
    if (array.elevationsDeg().length > 0) {
      json.put("elevationsDeg", grid(array.elevationsDeg()));
    }
    if (!array.isIdeal()) {
      Path table = manifoldBeside(file);
      try (NpyWriter npy = new NpyWriter(table, array.anglesDeg().length)) {
        npy.write(array.manifold().data);
      }
      json.put("manifold", String.valueOf(table.getFileName()));
    }
    if (!Arrays.equals(array.channelMap(), IntStream.range(0, array.elements()).toArray())) {
      json.put("channelMap", array.channelMap());
    }
    if (array.channels() > Arrays.stream(array.channelMap()).max().orElseThrow() + 1) {
      json.put("channels", array.channels());
    }
    if (array.masked().length > 0) {
      json.put("masked", array.masked());
    }
    array.modelErrorDb().ifPresent(db -> json.put("modelErrorDb", db));
    DefaultPrettyPrinter layout =
        new DefaultPrettyPrinter(
                Separators.createDefaultInstance()
                    .withObjectFieldValueSpacing(Separators.Spacing.AFTER))
            .withObjectIndenter(new DefaultIndenter("  ", "\n"));
    Files.writeString(file, new ObjectMapper().writer(layout).writeValueAsString(json) + "\n");
  }

  /** The short form if it gives exactly these angles, and otherwise the list. */
  private static Object grid(double[] angles) {
    double step = (angles[angles.length - 1] - angles[0]) / (angles.length - 1);
    boolean even =
        IntStream.range(0, angles.length).allMatch(n -> angles[n] == angles[0] + step * n);
    return even ? new EvenGrid(angles[0], step, angles.length) : angles;
  }

  record EvenGrid(double first, double step, int count) {}
}
