package io.srtl1.radar.internal.points;

import static io.srtl1.radar.internal.points.Quantity.AZIMUTH;
import static io.srtl1.radar.internal.points.Quantity.ELEVATION;
import static io.srtl1.radar.internal.points.Quantity.RANGE;
import static io.srtl1.radar.internal.points.Quantity.X;
import static io.srtl1.radar.internal.points.Quantity.Y;
import static io.srtl1.radar.internal.points.Quantity.Z;

import io.srtl1.core.InvalidInputException;
import io.srtl1.formats.internal.CsvNumber;
import io.srtl1.formats.internal.Refusal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which column holds what: as {@code --columns} says, and otherwise as the header does. */
final class ColumnChoice {
  static final String MEANINGS =
      "frame, time, x, y, z, range, azimuth, elevation, speed, snr or power";

  /** The names of a time in six columns. The first differs from Y only by its case. */
  private static final List<String> CLOCK =
      List.of(
          "y|yy|yyyy|year",
          "m|mm|mo|month",
          "d|dd|day",
          "h|hh|hour",
          "m|mm|min|minute",
          "s|ss|sec|second");

  private final List<String> header;
  private final List<String> names;
  private int clock;
  private final Set<Integer> taken = new HashSet<>();
  private final List<Column> given = new ArrayList<>();
  private final List<Column> headed = new ArrayList<>();

  /** The flag is a list of COLUMN=MEANING, or a meaning for each column in turn. */
  ColumnChoice(List<String> header, @Nullable String flag) {
    this.header = header;
    names = header.stream().map(Column::plain).toList();
    int six = IntStream.range(0, names.size()).filter(this::startsClock).findFirst().orElse(-1);
    clock = six;

    String[] items = flag == null ? new String[0] : flag.split(",", -1);
    for (int i = 0; i < items.length; i++) {
      int equals = items[i].lastIndexOf('=');
      int index = equals < 0 ? i : indexOf(items[i].substring(0, equals).strip());
      String meaning = items[i].substring(equals + 1).strip();
      taken.add(index);
      clock = index == clock ? -1 : clock;
      if (!meaning.matches("-?")) {
        given.add(meant(index, meaning));
      }
    }
    for (int index = 0; index < header.size(); index++) {
      Column column = Column.of(index, header.get(index));
      boolean isOfClock = six >= 0 && index >= six && index < six + CLOCK.size();
      if (column != null && !taken.contains(index) && !isOfClock) {
        headed.add(column);
      }
    }
  }

  /** Whether a {@code --columns} speaks of points, and not of the two parts of a sample. */
  static boolean isFlag(@Nullable String flag) {
    return flag != null
        && (flag.contains("=")
            || Arrays.stream(flag.split(",")).anyMatch(item -> Column.of(0, item) != null));
  }

  boolean hasPlaces() {
    return isCartesian() || (!all(RANGE).isEmpty() && !all(AZIMUTH).isEmpty());
  }

  /** The first of the six columns of a time, or -1. */
  int clock() {
    return clock;
  }

  /** Whether the user, or a header of our own, has said which way x and y point. */
  boolean statesAxes() {
    return given.stream().anyMatch(column -> column.quantity() == Y)
        || header.contains("yM")
        || names.contains("ahead");
  }

  /** Whether these are the fields of TI's driver for ROS. */
  boolean isRos() {
    return Stream.of("pointid", "bearing", "intensity").filter(names::contains).count() >= 2
        && names.contains("velocity");
  }

  /** A column with no heading that nothing else explains, or -1. The first may number the rows. */
  int unnamed() {
    return IntStream.range(1, names.size())
        .filter(i -> header.get(i).isEmpty() && !taken.contains(i))
        .findFirst()
        .orElse(-1);
  }

  boolean has(String name) {
    return names.contains(name);
  }

  /**
   * One column for each quantity. Cartesian places go before spherical ones, and m/s before bins.
   *
   * @param isFilled whether a column has values that can be used
   */
  Map<Quantity, Column> choose(Path file, Predicate<Column> isFilled) {
    Map<Quantity, Column> chosen = new EnumMap<>(Quantity.class);
    for (Quantity quantity : Quantity.values()) {
      List<Column> columns = new ArrayList<>(all(quantity));
      columns.removeIf(column -> !given.contains(column) && !isFilled.test(column));
      if (columns.stream().anyMatch(column -> column.unit() != Column.BINS)) {
        columns.removeIf(column -> column.unit() == Column.BINS);
      }
      boolean isUnused =
          (isCartesian() ? Set.of(RANGE, AZIMUTH, ELEVATION) : Set.of(X, Y, Z)).contains(quantity);
      if (columns.size() > 1 && !isUnused) {
        throw Refusal.of(
            file,
            "has %s in both column %s and column %s. Choose one, as with %s.",
            quantity,
            columns.get(0).index() + 1,
            columns.get(1).index() + 1,
            columns.get(0).flag(quantity.toString()));
      } else if (!columns.isEmpty() && !isUnused) {
        chosen.put(quantity, columns.get(0));
      }
    }
    return chosen;
  }

  private boolean isCartesian() {
    boolean toldSpherical =
        given.stream().anyMatch(column -> column.quantity() == AZIMUTH)
            && given.stream().noneMatch(column -> column.quantity() == X);
    return !toldSpherical && !all(X).isEmpty() && !all(Y).isEmpty();
  }

  private List<Column> all(Quantity quantity) {
    Predicate<Column> holdsIt = column -> column.quantity() == quantity;
    return (given.stream().anyMatch(holdsIt) ? given : headed).stream().filter(holdsIt).toList();
  }

  private boolean startsClock(int first) {
    return first + CLOCK.size() <= names.size()
        && IntStream.range(0, CLOCK.size())
            .allMatch(i -> names.get(first + i).matches(CLOCK.get(i)));
  }

  private int indexOf(String heading) {
    int index =
        header.contains(heading)
            ? header.indexOf(heading)
            : heading.matches("[1-9]\\d{0,4}")
                ? Integer.parseInt(heading) - 1
                : names.indexOf(Column.plain(heading));
    if (index < 0) {
      throw new InvalidInputException(
          "--columns names %s, but the header has %.300s. A column's number, from 1, will do too."
              .formatted(Refusal.quote(heading), header));
    }
    return index;
  }

  /** A name as a header might have it, and perhaps a factor after a star. */
  private static Column meant(int index, String meaning) {
    String[] parts = meaning.split("\\*", 2);
    Column column = meaning.startsWith("-") ? null : Column.of(index, parts[0]);
    CsvNumber factor = CsvNumber.parse(parts.length > 1 ? parts[1].strip() : "1");
    if (column == null || factor == null || !Double.isFinite(factor.re()) || factor.re() == 0) {
      throw new InvalidInputException(
          "A column cannot be %s. It is %s, perhaps with a unit or a factor: x:mm, speed*0.13."
              .formatted(Refusal.quote(meaning), MEANINGS));
    }
    return parts.length > 1 ? column.times(factor.re()) : column;
  }
}
