package io.srtl1.formats.internal;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rows of a text file that are not blank, with trimmed cells and no empty ones at the end. */
public final class CsvRowReader implements Closeable {
  private static final int MOST_CELLS = 1 << 16;
  private static final int LONGEST_CELL = 1 << 12;
  private static final int LONGEST_ROW = 1 << 22;
  private static final Set<String> UNITS = Set.of("i", "j", "im");

  /**
   * One row.
   *
   * @param number the line in the file, counted from 1
   * @param fields how many cells it had, with the empty ones at its end
   */
  public record CsvRow(long number, List<String> cells, int fields) {
    public CsvRow(long number, List<String> cells) {
      this(number, cells, cells.size());
    }

    /** Past the end, cells are empty. */
    public String cell(int column) {
      return column < cells.size() ? cells.get(column) : "";
    }

    public boolean isComment() {
      return Stream.of("#", "%", "!", "//").anyMatch(cell(0)::startsWith) && !startsWithLoss();
    }

    /** How many more cells are numbers than are other text. */
    public int score() {
      return cells.stream()
          .mapToInt(c -> CsvNumber.isLost(c) ? 0 : CsvNumber.parse(c) == null ? -1 : 1)
          .sum();
    }

    /** Whether it is meant as numbers, if perhaps with a slip, and is not a title or a header. */
    public boolean isData() {
      boolean numbers = score() > 0 || (score() == 0 && CsvNumber.parse(cell(0)) != null);
      return !isText() && (startsWithLoss() || (numbers && !isComment()));
    }

    /** Whether it has words and no numbers. Among words, as in I,Q,I,Q, a lone I is one too. */
    public boolean isText() {
      return cells.stream()
              .noneMatch(
                  c -> CsvNumber.parse(c) != null && !UNITS.contains(c.toLowerCase(Locale.ROOT)))
          && cells.stream().anyMatch(c -> !CsvNumber.isLost(c) && CsvNumber.parse(c) == null);
    }

    private boolean startsWithLoss() {
      return cell(0).length() > 1 && CsvNumber.isLost(cell(0));
    }
  }

  private final Path file;
  private final char separator;
  private final CsvReader<CsvRecord> reader;
  private final Iterator<CsvRecord> records;
  private long line;

  public CsvRowReader(Path file, char separator) throws IOException {
    this.file = file;
    this.separator = separator;
    CsvRecordHandler limits =
        CsvRecordHandler.of(
            limit ->
                limit.maxFields(MOST_CELLS).maxFieldSize(LONGEST_CELL).maxRecordSize(LONGEST_ROW));
    reader =
        CsvReader.builder()
            .fieldSeparator(separator)
            .allowExtraFields(true)
            .allowMissingFields(true)
            .allowExtraCharsAfterClosingQuote(true)
            .maxBufferSize(LONGEST_ROW)
            .build(limits, TextFiles.open(file));
    records = reader.iterator();
  }

  /** The next row, or null after the last. */
  public @Nullable CsvRow next() {
    try {
      while (records.hasNext()) {
        CsvRecord record = records.next();
        line = record.getStartingLineNumber();
        List<String> cells = cells(record);
        int fields = cells.size();
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
          cells.remove(cells.size() - 1);
        }
        if (!cells.isEmpty()) {
          return new CsvRow(line, cells, fields);
        }
      }
      return null;
    } catch (CsvParseException e) {
      throw Refusal.of(
          file,
          "cannot be split into cells after row %s: a quote is left open, or a row passes the"
              + " limits of %s cells, %s characters a cell and %s in all.",
          line,
          MOST_CELLS,
          LONGEST_CELL,
          LONGEST_ROW);
    }
  }

  private List<String> cells(CsvRecord record) {
    List<String> cells = new ArrayList<>(record.getFieldCount());
    for (int i = 0; i < record.getFieldCount(); i++) {
      cells.add(trimmed(record.getField(i)));
    }
    return withWholePairs(separator == ' ' ? words(cells) : cells);
  }

  /** The separator may have cut a cell of the form (re,im) or (re, im) in two. */
  private List<String> withWholePairs(List<String> pieces) {
    List<String> cells = new ArrayList<>(pieces.size());
    for (String piece : pieces) {
      String last = piece.endsWith(")") && !cells.isEmpty() ? cells.get(cells.size() - 1) : "";
      String pair =
          last.startsWith("(") && !last.endsWith(")")
              ? last + (separator == ',' ? "," : "") + piece
              : "";
      if (!pair.isEmpty() && CsvNumber.parse(pair) != null) {
        cells.set(cells.size() - 1, pair);
      } else {
        cells.add(piece);
      }
    }
    return cells;
  }

  /** Without spaces of any kind around it, or the quotes that a space before them hid. */
  private static String trimmed(String field) {
    String cell = field.replace('\u00a0', ' ').replace('\ufeff', ' ').trim();
    boolean quoted = cell.length() > 1 && cell.startsWith("\"") && cell.endsWith("\"");
    return quoted ? cell.substring(1, cell.length() - 1).trim() : cell;
  }

  /** Between spaces, several count as one, and {@code 1 + 2i} stays whole. */
  private static List<String> words(List<String> pieces) {
    List<String> words = new ArrayList<>();
    boolean afterSign = false;
    for (String piece : pieces.stream().filter(piece -> !piece.isEmpty()).toList()) {
      boolean sign = piece.equals("+") || piece.equals("-");
      boolean joins = (sign != afterSign) && !words.isEmpty();
      words.add(joins ? words.remove(words.size() - 1) + piece : piece);
      afterSign = sign;
    }
    return words;
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }
}
