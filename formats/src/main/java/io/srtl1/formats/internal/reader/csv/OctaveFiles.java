package io.srtl1.formats.internal.reader.csv;

import io.srtl1.formats.internal.CsvNumber;
import io.srtl1.formats.internal.CsvRowReader;
import io.srtl1.formats.internal.CsvRowReader.CsvRow;
import io.srtl1.formats.internal.Refusal;
import io.srtl1.formats.internal.TextFiles;
import io.srtl1.formats.internal.reader.VariableList;
import io.srtl1.formats.internal.table.NumberType;
import io.srtl1.formats.internal.table.Numbers;
import io.srtl1.formats.internal.table.Scratch;
import io.srtl1.formats.internal.table.Variable;
import io.srtl1.formats.internal.table.Variable.Numeric;
import io.srtl1.formats.internal.table.Variable.Other;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the text that Octave's {@code save} writes by default. Each variable is some comments,
 * which give its name, type and shape, and then its numbers.
 */
public final class OctaveFiles {
  private static final Pattern START = Pattern.compile("(?m)^[#%] name: \\w+\\R[#%] type: ");
  private static final Pattern NUMERIC =
      Pattern.compile("(global )?(float |u?int\\d+ )?(complex )?(matrix|scalar)");
  private static final Pattern ONE_REAL_MATRIX =
      Pattern.compile("(?s)(?!.*name: .*name: ).*type: (float )?matrix\\R+. rows: .*");

  private final Path file;
  private final CsvRowReader rows;
  private final Scratch scratch;
  private final List<Function<Numbers, Variable>> found = new ArrayList<>();
  private @Nullable CsvRow row;
  private long stored;

  private OctaveFiles(Path file, CsvRowReader rows, Scratch scratch) {
    this.file = file;
    this.rows = rows;
    this.scratch = scratch;
    row = rows.next();
  }

  /** Whether a file starts as Octave's do. One real matrix alone is plain columns of text. */
  public static boolean isOne(Path file, String start) throws IOException {
    if (!START.matcher(start).find()) {
      return false;
    }
    try (BufferedReader text = TextFiles.open(file)) {
      return !ONE_REAL_MATRIX.matcher(start).matches()
          || text.lines().filter(line -> line.startsWith(" name: ", 1)).limit(2).count() > 1;
    }
  }

  public static List<Variable> read(Path file) throws IOException {
    try (CsvRowReader rows = new CsvRowReader(file, ' ');
        Scratch scratch = new Scratch()) {
      OctaveFiles reader = new OctaveFiles(file, rows, scratch);
      while (reader.skipTo("name:")) {
        reader.readVariable("", 0, true);
      }
      Numbers all = scratch.numbers(Scratch.DOUBLES);
      VariableList variables = new VariableList(file);
      reader.found.forEach(variable -> variables.add(variable.apply(all)));
      return variables.toList();
    }
  }

  /** What lies inside a cell or an array of structs is read past, and is not listed. */
  private void readVariable(String prefix, int depth, boolean listed) throws IOException {
    String name = prefix + value("name:");
    String type = value("type:");
    if (depth > VariableList.DEEPEST
        || found.size() > VariableList.MOST
        || name.length() > VariableList.LONGEST_NAME) {
      throw Refusal.of(file, "has too many variables, or nests them too deeply.");
    }
    if (NUMERIC.matcher(type).matches()) {
      Function<Numbers, Variable> variable = readNumeric(name, type);
      if (listed) {
        found.add(variable);
      }
      return;
    } else if (type.endsWith("range") && listed) {
      found.add(readRange(name));
      return;
    }
    boolean struct = type.endsWith("scalar struct");
    if (listed && !struct) {
      String kind =
          type.matches(".*(string|bool).*")
              ? Other.NOT_NUMBERS
              : "of Octave's type %s; save it with -v7".formatted(Refusal.quote(type));
      found.add(all -> new Other(name, kind));
    }
    long members =
        type.endsWith("struct") && skipTo("length:")
            ? whole(value("length:"))
            : type.endsWith("cell") ? count(shape()) : 0;
    for (long i = 0; i < members && skipTo("name:"); i++) {
      readVariable(name + ".", depth + 1, listed && struct);
    }
  }

  /** A matrix with rows and columns is written by rows, and one with ndims by columns. */
  private Function<Numbers, Variable> readNumeric(String name, String type) throws IOException {
    boolean complex = type.contains("complex");
    boolean columnMajor = isAt("ndims:");
    long[] shape = type.endsWith("scalar") ? new long[0] : shape();
    long start = stored;
    long count = 0;
    for (; row != null && !row.isComment(); row = rows.next()) {
      for (String text : row.cells()) {
        CsvNumber cell = CsvNumber.parse(text.replace("NA", "NaN"));
        if (cell == null) {
          throw Refusal.of(
              file,
              "cannot be read: row %s holds %s, which is not a number.",
              row.number(),
              Refusal.quote(text));
        }
        scratch.append(cell.re());
        if (complex) {
          scratch.append(cell.im());
        }
        count++;
      }
    }
    if (count != count(shape)) {
      throw Refusal.of(
          file,
          "has %s values of %s, but claims %s; it is cut short or damaged.",
          count,
          name,
          count(shape));
    }
    stored += complex ? 2 * count : count;
    NumberType stated =
        type.contains("uint8")
            ? NumberType.U1
            : type.contains("uint16") ? NumberType.U2 : NumberType.F8;
    return all ->
        new Numeric(
            name, shape, complex, columnMajor, stated, () -> index -> all.get(start + index));
  }

  /** Octave saves first:step:last as a comment, and then first, last and step. */
  private Function<Numbers, Variable> readRange(String name) {
    row = rows.next();
    double[] range =
        Stream.ofNullable(row)
            .flatMap(line -> line.cells().stream())
            .flatMap(text -> Stream.ofNullable(CsvNumber.parse(text)))
            .mapToDouble(CsvNumber::re)
            .toArray();
    double steps =
        range.length < 3 ? Double.NaN : Math.floor((range[1] - range[0]) / range[2] + 1e-9);
    if (!(steps >= 0 && steps < Integer.MAX_VALUE)) {
      return all -> new Other(name, Other.EMPTY);
    }
    long[] shape = {1, (long) steps + 1};
    return all ->
        new Numeric(name, shape, false, false, () -> n -> range[0] + (double) n * range[2]);
  }

  private long[] shape() {
    if (!isAt("ndims:")) {
      return new long[] {whole(value("rows:")), whole(value("columns:"))};
    }
    value("ndims:");
    List<String> lengths = row == null ? List.of() : row.cells();
    row = rows.next();
    return lengths.stream().limit(VariableList.DEEPEST).mapToLong(this::whole).toArray();
  }

  private static long count(long[] shape) {
    return (long) Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * b);
  }

  private long whole(String text) {
    if (!text.matches("\\d{1,9}")) {
      throw Refusal.of(file, "claims the impossible length %s.", Refusal.quote(text));
    }
    return Long.parseLong(text);
  }

  private boolean isAt(String key) {
    return row != null && row.isComment() && row.cell(1).equals(key);
  }

  private boolean skipTo(String key) {
    while (row != null && !isAt(key)) {
      row = rows.next();
    }
    return row != null;
  }

  /** The rest of the next row, which must be a comment with this key. */
  private String value(String key) {
    if (row == null || !isAt(key)) {
      throw Refusal.of(
          file, "is a cut or damaged file of Octave's: a line '# %s' is missing.", key);
    }
    String value = String.join(" ", row.cells().subList(2, row.cells().size()));
    row = rows.next();
    return value;
  }
}
