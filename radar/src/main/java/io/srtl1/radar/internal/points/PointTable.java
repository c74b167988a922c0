package io.srtl1.radar.internal.points;

import static io.srtl1.radar.internal.points.Quantity.AZIMUTH;
import static io.srtl1.radar.internal.points.Quantity.ELEVATION;
import static io.srtl1.radar.internal.points.Quantity.FRAME;
import static io.srtl1.radar.internal.points.Quantity.POINT;
import static io.srtl1.radar.internal.points.Quantity.POWER;
import static io.srtl1.radar.internal.points.Quantity.RANGE;
import static io.srtl1.radar.internal.points.Quantity.SNR;
import static io.srtl1.radar.internal.points.Quantity.SPEED;
import static io.srtl1.radar.internal.points.Quantity.TIME;
import static io.srtl1.radar.internal.points.Quantity.X;
import static io.srtl1.radar.internal.points.Quantity.Y;
import static io.srtl1.radar.internal.points.Quantity.Z;
import static java.util.Objects.requireNonNull;

import io.srtl1.core.InvalidInputException;
import io.srtl1.formats.internal.CsvNumber;
import io.srtl1.formats.internal.CsvRowReader.CsvRow;
import io.srtl1.formats.internal.CsvTable;
import io.srtl1.formats.internal.Refusal;
import io.srtl1.formats.internal.Timestamps;
import io.srtl1.radar.internal.points.Remarks.Loss;
import io.srtl1.schemas.CloudPoint;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A text table with a row for each point. A row with no place is a frame with no points. */
public final class PointTable implements CloudReader {
  /** The rows from which units are settled, or fewer if they have over so many characters. */
  private static final int FIRST_ROWS = 5000;

  private static final int FIRST_CHARACTERS = 1 << 21;

  private final Path file;
  private final CsvTable table;
  private final Remarks remarks;
  private final Deque<CsvRow> waiting = new ArrayDeque<>();
  private final Map<Quantity, Column> columns;
  private final int clock;

  /** Whether the points are counted from the start in each frame, and not through the file. */
  private final boolean countsAnew;

  private @Nullable Instant lastTime;

  private PointTable(
      Path file, CsvTable table, @Nullable String flag, DemoConfig config, Remarks remarks) {
    this.file = file;
    this.table = table;
    this.remarks = remarks;
    readFirstRows();
    ColumnChoice choice = new ColumnChoice(header(), flag);
    if (!choice.hasPlaces()) {
      throw Refusal.of(
          file,
          "has no columns named x and y, or range and azimuth; its header is %.200s. Name them, as in --columns 1=frame,2=x,3=y. A column is %s.",
          table.header().cells(),
          ColumnChoice.MEANINGS);
    }
    clock = choice.clock();
    Map<Quantity, Column> chosen = choice.choose(file, this::isFilled);
    columns = new ColumnUnits(file, choice, this::firstValues, config, remarks).settle(chosen);
    Column point = columns.get(POINT);
    double[] counts = point == null ? new double[0] : firstValues(point);
    countsAnew = IntStream.range(1, counts.length).anyMatch(i -> counts[i] <= counts[i - 1]);
    tellOfMissing(chosen.keySet(), choice.unnamed());
  }

  /**
   * Opens a file, which messages call by this name.
   *
   * @param flag what the user says of the columns
   */
  public static PointTable open(
      Path file, Path name, @Nullable String flag, DemoConfig config, Remarks remarks)
      throws IOException {
    CsvTable table = new CsvTable(file, PointTable::namesPlaces);
    try {
      return new PointTable(name, table, flag, config, remarks);
    } catch (InvalidInputException e) {
      table.close();
      throw e;
    }
  }

  /** Whether a text file is meant as points. Snapshots may have a range and an angle too. */
  public static boolean fits(Path file, @Nullable String flag) throws IOException {
    if (flag != null) {
      return ColumnChoice.isFlag(flag);
    }
    try (CsvTable table = new CsvTable(file, PointTable::namesPlaces)) {
      return namesPlaces(table.header().cells()) && !table.holdsSamples();
    } catch (InvalidInputException e) {
      return false; // The reader of snapshots says what is wrong with it.
    }
  }

  @Override
  public @Nullable CloudFrame next() {
    CsvRow first = nextRow();
    if (first == null) {
      return null;
    }
    Instant time = time(first);
    lastTime = time == null ? lastTime : time;
    double number = value(first, FRAME);
    if (Math.abs(number % 1) > 0 || Math.abs(number) > 1e18) {
      throw Refusal.of(file, "has frame %s in row %s; it must be whole.", number, first.number());
    }
    List<CloudPoint> points = new ArrayList<>();
    CsvRow row = first;
    CsvRow before;
    do {
      addPoint(row, points);
      before = row;
      row = nextRow();
    } while (row != null && !startsFrame(row, before, first));
    if (row != null) {
      waiting.addFirst(row);
    }
    return new CloudFrame(null, Double.isNaN(number) ? null : (long) number, lastTime, points);
  }

  @Override
  public void close() throws IOException {
    table.close();
  }

  private static boolean namesPlaces(List<String> cells) {
    return new ColumnChoice(cells, null).hasPlaces();
  }

  private void tellOfMissing(Set<Quantity> found, int unnamed) {
    if (clock < 0 && !countsAnew && Stream.of(FRAME, TIME).noneMatch(columns::containsKey)) {
      remarks.say("names no frames or times, so it is one frame. --columns 1=frame names them.");
    } else if (!found.contains(SPEED)) {
      remarks.say("names no radial speeds, which help the tracker. --columns can name them.");
    }
    if (unnamed >= 0 && !found.contains(SNR) && !found.contains(POWER)) {
      remarks.say(
          "has no name for column %s, which is passed over. If it is TI's SNR, in tenths of a dB, give '--columns %1$s=snr*0.1'."
              .formatted(unnamed + 1));
    }
  }

  private void readFirstRows() {
    for (int room = FIRST_CHARACTERS; room > 0 && waiting.size() < FIRST_ROWS; ) {
      CsvRow row = table.next();
      if (row == null) {
        return;
      }
      waiting.add(row);
      room -= row.cells().stream().mapToInt(cell -> cell.length() + 1).sum();
    }
  }

  /** R and pandas may give no heading to a first column that numbers the rows. */
  private List<String> header() {
    List<String> header = new ArrayList<>(table.header().cells());
    if (header.isEmpty()
        || waiting.stream().anyMatch(row -> row.cells().size() <= table.header().fields())) {
      return header;
    }
    double[] first = firstValues(new Column(0, "", POINT, 1));
    if (first.length > 2
        && IntStream.range(1, first.length).allMatch(i -> first[i] == first[0] + i)) {
      header.add(0, "");
    }
    if (!waiting.isEmpty()) {
      remarks.say(
          "has more columns than names. The %s is taken to have none; --columns can say otherwise."
              .formatted(header.get(0).isEmpty() ? "first" : "last"));
    }
    return header;
  }

  /** ROS's frame_id is a name, and a log may have a heading over nothing. */
  private boolean isFilled(Column column) {
    return switch (column.quantity()) {
      case FRAME, POINT -> firstValues(column).length > 0;
      case TIME -> waiting.stream().anyMatch(row -> !row.cell(column.index()).isEmpty());
      default -> true;
    };
  }

  private double[] firstValues(Column column) {
    return waiting.stream()
        .map(row -> row.cell(column.index()))
        .map(cell -> cell.isEmpty() ? null : CsvNumber.parse(cell))
        .mapToDouble(number -> number == null ? Double.NaN : number.re())
        .filter(Double::isFinite)
        .toArray();
  }

  private @Nullable CsvRow nextRow() {
    return waiting.isEmpty() ? table.next() : waiting.remove();
  }

  /** By its number; else where the points are counted anew; else by its time. */
  private boolean startsFrame(CsvRow row, CsvRow before, CsvRow first) {
    if (columns.containsKey(FRAME)) {
      double number = value(row, FRAME);
      return (!Double.isNaN(number) && number != value(first, FRAME))
          || (value(row, POINT) == 0 && value(first, POINT) == 0);
    } else if (countsAnew) {
      return value(row, POINT) <= value(before, POINT);
    }
    Instant time = time(row);
    return time != null && !time.equals(lastTime);
  }

  private void addPoint(CsvRow row, List<CloudPoint> points) {
    boolean isCartesian = columns.containsKey(X);
    Column one = requireNonNull(columns.get(isCartesian ? X : RANGE));
    Column other = requireNonNull(columns.get(isCartesian ? Y : AZIMUTH));
    if (row.cell(one.index()).isEmpty() && row.cell(other.index()).isEmpty()) {
      return;
    } else if (row.fields() <= Math.max(one.index(), other.index())) {
      remarks.count(Loss.BAD_ROW);
      return;
    }
    Column third = columns.get(isCartesian ? Z : ELEVATION);
    double a = value(row, one.quantity());
    double b = value(row, other.quantity());
    double c =
        third == null || row.cell(third.index()).isEmpty() ? 0 : value(row, third.quantity());
    double speed = value(row, SPEED);
    double snrDb = value(row, columns.containsKey(SNR) ? SNR : POWER);
    if (!isCartesian && Math.abs(b) > ColumnUnits.MOST_RADIANS) {
      throw Refusal.of(
          file,
          "has an azimuth past the full circle in row %s. Give its unit, as in %s.",
          row.number(),
          other.flag("azimuth:deg"));
    }
    CloudFrame.add(
        points,
        isCartesian
            ? CloudFrame.point(a, b, c, speed, snrDb)
            : CloudFrame.spherical(a, b, c, speed, snrDb),
        file);
  }

  /** In metres, radians, seconds or dB. NaN if there is none. */
  private double value(CsvRow row, Quantity quantity) {
    Column column = columns.get(quantity);
    if (column == null) {
      return Double.NaN;
    }
    double value = table.number(row, column.index());
    return column.unit() == Column.LINEAR
        ? CloudFrame.decibels(value)
        : column.unit() * value + 0.0;
  }

  private @Nullable Instant time(CsvRow row) {
    Column column = columns.get(TIME);
    String text = column != null ? row.cell(column.index()) : clock >= 0 ? clockText(row) : "";
    if (CsvNumber.isLost(text)) {
      return null;
    }
    Instant time =
        CsvNumber.parse(text) == null
            ? Timestamps.parse(text)
            : Timestamps.ofSeconds(value(row, TIME));
    if (time == null) {
      throw Refusal.of(
          file,
          "has %s in row %s, which is not %s. To do without, give --columns %s=- and --rate.",
          Refusal.quote(text),
          row.number(),
          Timestamps.EXAMPLE,
          1 + (column == null ? clock : column.index()));
    }
    return time;
  }

  /** The six columns as one time, or empty if one of them is. */
  private String clockText(CsvRow row) {
    double[] parts = IntStream.range(0, 6).mapToDouble(i -> table.number(row, clock + i)).toArray();
    if (!Arrays.stream(parts).allMatch(Double::isFinite)) {
      return "";
    }
    return "%s-%s-%s %s:%s:%s"
        .formatted(
            (long) parts[0] + (parts[0] < 100 ? 2000 : 0),
            (long) parts[1],
            (long) parts[2],
            (long) parts[3],
            (long) parts[4],
            BigDecimal.valueOf(parts[5]).toPlainString());
  }
}
