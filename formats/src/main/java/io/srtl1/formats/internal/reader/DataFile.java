package io.srtl1.formats.internal.reader;

import static java.util.stream.Collectors.joining;

import io.srtl1.formats.internal.Format;
import io.srtl1.formats.internal.Refusal;
import io.srtl1.formats.internal.table.Variable;
import io.srtl1.formats.internal.table.Variable.Numeric;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A user's file of numbers, in any supported format.
 *
 * @param timeline present if the format fixes that rows are instants and columns are channels
 */
public record DataFile(Path path, List<Variable> variables, @Nullable Timeline timeline) {
  private static final int MOST_LISTED = 20;

  public static DataFile read(Path file) throws IOException {
    return switch (Format.of(file)) {
      case NPY -> new DataFile(file, List.of(NumpyFiles.readNpy(file)), null);
      case NPZ -> new DataFile(file, NumpyFiles.readNpz(file), null);
      case MAT -> new DataFile(file, MatFiles.read(file), null);
      case HDF5 -> new DataFile(file, Hdf5Files.read(file), null);
      case SIGMF -> SigmfFiles.read(file);
      case TEXT -> new DataFile(file, CsvFiles.read(file), null);
      case RECORDING ->
          throw Refusal.of(file, "is a recording, where a table of numbers is needed.");
    };
  }

  /**
   * The variable with this name, or else the only one that fits.
   *
   * @param need a clause that says what would fit: "the array needs n x 30"
   * @param option how the user gives a name
   */
  public Numeric choose(
      @Nullable String name, Predicate<Numeric> fits, String need, String option) {
    List<Variable> considered = name == null ? variables : List.of(named(name, option));
    List<Numeric> fitting =
        considered.stream()
            .filter(Numeric.class::isInstance)
            .map(Numeric.class::cast)
            .filter(fits)
            .toList();
    if (fitting.size() > 1) {
      throw Refusal.of(
          path, "holds several variables that fit: %s. Choose one with %s.", list(fitting), option);
    } else if (fitting.isEmpty()) {
      throw Refusal.of(path, "holds %s%s.", list(considered), shortfall(considered, need));
    }
    return fitting.get(0);
  }

  private Variable named(String name, String option) {
    if (variables.size() == 1 && variables.get(0).name().isEmpty()) {
      throw Refusal.of(path, "has no named variables; leave out %s.", option);
    }
    return variables.stream()
        .filter(
            variable ->
                variable.name().equals(name.replace('/', '.')) || variable.name().equals(name))
        .findFirst()
        .orElseThrow(
            () -> Refusal.of(path, "has no variable '%s'; it holds %s.", name, list(variables)));
  }

  private static String shortfall(List<Variable> considered, String need) {
    return considered.stream().anyMatch(Numeric.class::isInstance) ? ", but " + need : "";
  }

  private static String list(List<? extends Variable> variables) {
    if (variables.isEmpty()) {
      return "no variables";
    }
    String more = variables.size() > MOST_LISTED ? " and more" : "";
    return variables.stream()
        .limit(MOST_LISTED)
        .map(v -> v.name().isEmpty() ? v.description() : v.name() + " (" + v.description() + ")")
        .collect(joining(", ", "", more));
  }
}
