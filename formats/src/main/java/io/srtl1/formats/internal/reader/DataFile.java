package io.srtl1.formats.internal.reader;

import static java.util.stream.Collectors.joining;

import io.srtl1.core.InvalidInputException;
import io.srtl1.formats.internal.ReadRequest.Layout;
import io.srtl1.formats.internal.Refusal;
import io.srtl1.formats.internal.table.Variable;
import io.srtl1.formats.internal.table.Variable.Numeric;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A user's file of numbers, in any supported format.
 *
 * @param timeline present if the format fixes that rows are instants and columns are channels
 * @param isText whether it is one table of text, whose named variables only describe its rows
 * @param headerLayout where the snapshots are, if a text file's header shows it
 */
public record DataFile(
    Path path,
    List<Variable> variables,
    @Nullable Timeline timeline,
    boolean isText,
    @Nullable Layout headerLayout) {
  private static final int MOST_LISTED = 20;

  public DataFile(Path path, List<Variable> variables, @Nullable Timeline timeline) {
    this(path, variables, timeline, false, null);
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
    List<Numeric> fitting = numeric(considered).filter(fits).toList();
    if (fitting.size() != 1) {
      throw noSingleFit(considered, fitting, need, option);
    }
    return fitting.get(0);
  }

  /** The refusal for when none of the considered variables fits, or several do. */
  public InvalidInputException noSingleFit(
      List<Variable> considered, List<Numeric> fitting, String need, String option) {
    return fitting.isEmpty()
        ? Refusal.of(
            path,
            "holds %s%s.",
            list(considered),
            numeric(considered).findAny().isPresent() ? ", but " + need : "")
        : Refusal.of(
            path,
            "holds several variables that fit: %s. Choose one with %s.",
            list(fitting),
            option);
  }

  public Variable named(String name, String option) {
    if (variables.size() == 1 && variables.get(0).name().isEmpty()) {
      throw Refusal.of(path, "has no named variables; leave out %s.", option);
    }
    return find(name)
        .orElseThrow(
            () -> Refusal.of(path, "has no variable '%s'; it holds %s.", name, list(variables)));
  }

  /** By its name, its HDF5 path, or the only name that differs in nothing but case and unit. */
  public Optional<Variable> find(String name) {
    String dotted = name.replaceFirst("^/", "").replace('/', '.');
    return variables.stream()
        .filter(variable -> variable.name().equals(name) || variable.name().equals(dotted))
        .findFirst()
        .or(
            () -> {
              String bare = AngleNames.bare(name);
              List<Variable> alike =
                  variables.stream()
                      .filter(v -> !bare.isEmpty() && AngleNames.bare(v.name()).equals(bare))
                      .toList();
              return alike.size() == 1 ? Optional.of(alike.get(0)) : Optional.empty();
            });
  }

  public static Stream<Numeric> numeric(List<Variable> variables) {
    return variables.stream().filter(Numeric.class::isInstance).map(Numeric.class::cast);
  }

  /** Their names and descriptions, for a message. */
  public static String list(List<? extends Variable> variables) {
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
