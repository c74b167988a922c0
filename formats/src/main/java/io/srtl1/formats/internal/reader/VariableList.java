package io.srtl1.formats.internal.reader;

import io.srtl1.formats.internal.Refusal;
import io.srtl1.formats.internal.table.Variable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Collects the variables of a file that nests them, within limits that keep the list small. */
public final class VariableList {
  public static final int MOST = 100_000;
  public static final int LONGEST_NAME = 512;
  public static final int DEEPEST = 32;

  private final Path file;
  private final List<Variable> variables = new ArrayList<>();

  public VariableList(Path file) {
    this.file = file;
  }

  public void add(Variable variable) {
    if (variables.size() == MOST || variable.name().length() > LONGEST_NAME) {
      throw Refusal.of(
          file,
          "is past the limits of %s variables, and %s characters in a name.",
          MOST,
          LONGEST_NAME);
    }
    variables.add(variable);
  }

  public List<Variable> toList() {
    return List.copyOf(variables);
  }
}
