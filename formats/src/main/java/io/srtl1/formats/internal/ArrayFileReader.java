package io.srtl1.formats.internal;

import com.fasterxml.jackson.databind.JsonNode;
import io.srtl1.core.AntennaArray;
import io.srtl1.core.InvalidInputException;
import io.srtl1.core.internal.Limits;
import io.srtl1.formats.internal.JsonFiles.Member;
import io.srtl1.formats.internal.reader.AngleNames;
import io.srtl1.formats.internal.reader.DataFile;
import io.srtl1.formats.internal.reader.DataReader;
import io.srtl1.formats.internal.reader.Hints;
import io.srtl1.formats.internal.reader.SampleChoice;
import io.srtl1.formats.internal.table.Table;
import io.srtl1.formats.internal.table.Variable.Fit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns an array file into an array. What makes an array valid is the builder's to check. */
public final class ArrayFileReader {
  private static final Logger LOG = LoggerFactory.getLogger(ArrayFileReader.class);
  private static final List<String> GRID_KEYS = List.of("first", "step", "count");
  private static final List<String> KEYS =
      List.of(
          "name",
          "positions",
          "positionUnit",
          "frequencyHz",
          "waveSpeedMps",
          "phaseSign",
          "anglesDeg",
          "elevationsDeg",
          "manifold",
          "manifoldVariable",
          "manifoldColumns",
          "channelMap",
          "channels",
          "masked",
          "modelErrorDb");

  private final Path file;
  private final TypedObject json;

  private ArrayFileReader(Path file, TypedObject json) {
    this.file = file;
    this.json = json;
  }

  public static AntennaArray read(Path file) throws IOException {
    List<Member> members = JsonFiles.read(file, "an array file");
    try {
      return new ArrayFileReader(file, new TypedObject(members, KEYS)).array();
    } catch (InvalidInputException e) {
      throw new InvalidInputException(file + ": " + e.getMessage(), e);
    }
  }

  /** A file's name without its extension. */
  public static String stem(Path file) {
    return String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
  }

  private AntennaArray array() throws IOException {
    AntennaArray.Builder array =
        AntennaArray.builder(json.has("name") ? json.text("name") : stem(file));
    if (json.has("positions")) {
      ElementPositions.read(json, array);
    }
    if (json.has("phaseSign")) {
      array.phaseSign(json.integer("phaseSign"));
    }
    if (json.has("anglesDeg")) {
      array.anglesDeg(angles("anglesDeg"));
    }
    if (json.has("elevationsDeg")) {
      array.elevationsDeg(angles("elevationsDeg"));
    }
    if (json.has("manifold")) {
      array.manifold(manifold());
    } else if (json.has("manifoldVariable")) {
      throw json.refuse("manifoldVariable", "needs manifold: the file that holds the variable.");
    }
    if (json.has("channelMap")) {
      array.channelMap(json.integers("channelMap"));
    }
    if (json.has("masked")) {
      array.masked(json.integers("masked"));
    }
    if (json.has("channels")) {
      array.channels(json.integer("channels"));
    }
    if (json.has("modelErrorDb")) {
      array.modelErrorDb(json.number("modelErrorDb"));
    }
    return array.build();
  }

  private double[] angles(String key) {
    if (!json.is(key, JsonNode::isObject)) {
      return json.numbers(key);
    }
    TypedObject grid = json.object(key, GRID_KEYS);
    if (!GRID_KEYS.stream().allMatch(grid::has)) {
      throw json.refuse(key, "needs first, step and count, or else a list of angles.");
    }
    int count = grid.integer("count");
    double first = grid.number("first");
    double step = grid.number("step");
    Limits.checkShape(1, count);
    return IntStream.range(0, count).mapToDouble(n -> first + step * n).toArray();
  }

  private ZMatrixRMaj manifold() throws IOException {
    if (!json.has("anglesDeg")) {
      throw json.refuse("manifold", "needs anglesDeg: the angle of each column.");
    }
    int angles = angles("anglesDeg").length;
    int elements = json.has("positions") ? json.rows("positions").length : -1;
    Fit elementsByAngles = (m, n) -> n == angles && (elements < 0 || m == elements);
    ColumnMeaning columns =
        json.has("manifoldColumns") ? ColumnMeaning.parse(json.text("manifoldColumns")) : null;
    Hints hints = new Hints(columns, "the key manifoldColumns", Math.max(0, elements), LOG::warn);
    DataFile data = DataReader.read(manifoldFile(), hints);
    Table table =
        new SampleChoice(data, hints, "the key manifoldVariable")
            .choose(
                json.has("manifoldVariable") ? json.text("manifoldVariable") : null,
                variable ->
                    variable.fits(
                        (m, n) ->
                            Math.min(m, n) > 1
                                && (elementsByAngles.test(m, n) || elementsByAngles.test(n, m))),
                "the manifold must be complex, and %s x %s (elements x angles)"
                    .formatted(elements < 0 ? "M" : elements, angles))
            .table();
    boolean anglesInRows =
        data.timeline() != null
            || (data.isText()
                && data.variables().stream().anyMatch(v -> AngleNames.isAngle(v.name())));
    boolean signal = anglesInRows && elementsByAngles.test(table.columns(), table.rows());
    return matrix(
        signal || !elementsByAngles.test(table.rows(), table.columns())
            ? table.transposed()
            : table);
  }

  private Path manifoldFile() {
    String typed = json.text("manifold");
    try {
      // A file that was written on Windows has its separators.
      Path path = file.resolveSibling(typed.replace('\\', '/'));
      if (!Files.exists(path)) {
        throw json.refuse("manifold", "names " + path + ", which does not exist.");
      }
      return path;
    } catch (InvalidPathException e) {
      throw json.refuse("manifold", "holds " + Refusal.quote(typed) + ", which is not a path.");
    }
  }

  private static ZMatrixRMaj matrix(Table table) {
    Limits.checkShape(table.rows(), table.columns());
    ZMatrixRMaj matrix = new ZMatrixRMaj((int) table.rows(), (int) table.columns());
    for (int m = 0; m < matrix.numRows; m++) {
      for (int n = 0; n < matrix.numCols; n++) {
        matrix.set(m, n, table.re(m, n), table.im(m, n));
      }
    }
    return matrix;
  }
}
