package io.srtl1.formats.internal.reader;

import io.srtl1.formats.internal.Refusal;
import io.srtl1.formats.internal.reader.ColumnName.Part;
import io.srtl1.formats.internal.reader.CsvRows.Row;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Which columns of a text file hold the table.
 *
 * @param header the row that names them, with no cells if there is none
 * @param values the columns to read, in order: complex cells, or else re, im, re, im...
 * @param angle the column of a sweep's angles, or -1
 * @param width the most cells that a row may have
 */
record CsvColumns(Row header, int[] values, boolean complexCells, int angle, int width) {

  static CsvColumns of(CsvSample sample, Path file) {
    Row header = header(sample);
    List<ColumnName> names = ColumnName.of(header.cells());
    int width = Math.max(names.size(), sample.data().get(0).cells().size());
    int angle =
        names.stream()
            .filter(ColumnName::isAngle)
            .mapToInt(ColumnName::column)
            .findFirst()
            .orElse(-1);
    Optional<Pattern> family = family(header);
    if (family.isPresent()) {
      return new CsvColumns(header, pairs(header, family.get(), file), false, angle, width);
    }
    List<ColumnName> channels =
        names.stream()
            .filter(
                name -> !name.isLabel() && sample.numbersIn(name.column()).findAny().isPresent())
            .toList();
    int[] values =
        names.isEmpty()
            ? IntStream.range(0, width).dropWhile(sample::isBlank).toArray()
            : ColumnName.inChannelOrder(channels).stream().mapToInt(ColumnName::column).toArray();
    boolean complex =
        Arrays.stream(values).boxed().flatMap(sample::numbersIn).anyMatch(Cell::complex);
    if (!complex && channels.stream().anyMatch(ColumnName::isPolar)) {
      throw Refusal.of(
          file,
          "names magnitudes or phases in row %s; convert them to re and im.",
          header.number());
    }
    return new CsvColumns(header, values, complex, angle, width);
  }

  /** The last row above the data that is as wide as it, unless an earlier one names re and im. */
  private static Row header(CsvSample sample) {
    int width = sample.data().get(0).cells().size();
    Row header = new Row(0, List.of());
    for (Row line : sample.preamble()) {
      Row row = withoutCommentMark(line, sample.separator());
      boolean better =
          family(row).isPresent()
              ? row.cells().size() >= width
              : row.cells().size() == width && family(header).isEmpty();
      header = better ? row : header;
    }
    return header;
  }

  /** NumPy writes its header as a comment. */
  private static Row withoutCommentMark(Row row, char separator) {
    List<String> cells = new ArrayList<>(row.cells());
    cells.set(0, cells.get(0).replaceFirst("^[#%]\\s*", ""));
    if (separator == ' ') {
      cells.remove("");
    }
    return new Row(row.number(), cells);
  }

  /** The family of names of which this row has both parts. */
  private static Optional<Pattern> family(Row row) {
    List<ColumnName> names = ColumnName.of(row.cells());
    return Stream.of(ColumnName.RE_IM, ColumnName.I_Q)
        .filter(
            family ->
                names.stream()
                        .map(name -> name.part(family))
                        .filter(Objects::nonNull)
                        .map(Part::real)
                        .distinct()
                        .count()
                    == 2)
        .findFirst();
  }

  /** Joins each re column to the im column whose name is otherwise the same, wherever it is. */
  private static int[] pairs(Row header, Pattern family, Path file) {
    Map<Part, Queue<ColumnName>> waiting = new HashMap<>();
    Map<ColumnName, ColumnName> imByRe = new HashMap<>();
    for (ColumnName name : ColumnName.of(header.cells())) {
      Part part = name.part(family);
      if (part != null) {
        ColumnName other = waiting.getOrDefault(part.other(), new ArrayDeque<>()).poll();
        if (other == null) {
          waiting.computeIfAbsent(part, key -> new ArrayDeque<>()).add(name);
        } else {
          imByRe.put(part.real() ? name : other, part.real() ? other : name);
        }
      }
    }
    int lone =
        waiting.values().stream()
            .flatMap(Queue::stream)
            .mapToInt(ColumnName::column)
            .min()
            .orElse(-1);
    if (lone >= 0) {
      throw Refusal.of(
          file,
          "has the column %s in row %s, but no column for its other part.",
          Refusal.quote(header.cell(lone)),
          header.number());
    }
    return ColumnName.inChannelOrder(List.copyOf(imByRe.keySet())).stream()
        .flatMap(re -> Stream.of(re, imByRe.get(re)))
        .mapToInt(ColumnName::column)
        .toArray();
  }
}
