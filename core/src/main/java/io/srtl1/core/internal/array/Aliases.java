package io.srtl1.core.internal.array;

import io.srtl1.core.internal.ComplexVector;
import io.srtl1.core.internal.Dictionary;
import io.srtl1.core.internal.Steering;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Finds the directions that an array cannot tell apart, as with grating lobes. Immutable. */
public final class Aliases {
  /** Two directions past this squared coherence look the same. */
  private static final double SAME = 0.98;

  /** A peak on the grid that reaches this may reach {@link #SAME} between grid points. */
  private static final double CANDIDATE = 0.5;

  /** Past 75 degrees from broadside, even half-wavelength spacing is nearly ambiguous. */
  private static final double EDGE_OF_VIEW = 0.26;

  private static final double WELL_IN_VIEW = 0.34;

  private static final int PROBES = 48;

  /** A direction, and its squared coherence with the one that it mimics. */
  public record Alias(double azimuthDeg, double elevationDeg, double likeness) {
    /** Falls as the angle from broadside grows. */
    public double broadsideCosine() {
      return StrictMath.cos(Math.toRadians(azimuthDeg))
          * StrictMath.cos(Math.toRadians(elevationDeg));
    }
  }

  private final Dictionary dictionary;
  private final Steering steering;
  private final double passes;

  /** The probe nearest broadside that has an alias, or -1. */
  private final int example;

  public Aliases(Dictionary dictionary, Steering steering) {
    this.dictionary = dictionary;
    this.steering = steering;
    int[] probes = probes();
    int found = -1;
    int count = 0;
    for (int n : probes) {
      int aliases = of(dictionary.angleDeg(n), dictionary.elevationDeg(n)).size();
      count += aliases;
      boolean inView = dictionary.isClosed() || Math.abs(point(n).broadsideCosine()) > EDGE_OF_VIEW;
      found =
          aliases > 0
                  && inView
                  && (found < 0 || point(n).broadsideCosine() > point(found).broadsideCosine())
              ? n
              : found;
    }
    example = found;
    passes = 1 + (double) count / probes.length;
  }

  public boolean exist() {
    return example >= 0;
  }

  /** Whether there are any within 70 degrees of broadside, where an element still hears well. */
  public boolean needWarning() {
    return exist()
        && (dictionary.isClosed() || Math.abs(point(example).broadsideCosine()) > WELL_IN_VIEW);
  }

  /** How many directions give a typical snapshot. */
  public double passes() {
    return passes;
  }

  /** The other directions on the grid's span that look like this one, nearest broadside first. */
  public List<Alias> of(double azimuthDeg, double elevationDeg) {
    ComplexVector atom = steering.atom(azimuthDeg, elevationDeg);
    atom.assign(1 / Math.sqrt(atom.energy()), atom);
    double[] likeness = new double[dictionary.size()];
    Arrays.setAll(likeness, n -> dictionary.atom(n).squaredOverlap(atom));
    List<Alias> found = new ArrayList<>(List.of(new Alias(azimuthDeg, elevationDeg, 1)));
    for (int n = 0; n < likeness.length; n++) {
      if (likeness[n] > CANDIDATE && isInnerPeak(likeness, n) && isApart(point(n), n, found)) {
        Alias alias = climb(n, atom);
        if (alias.likeness() > SAME
            && isApart(alias, n, found)
            && hasDipTo(alias, found.get(0), atom)) {
          found.add(alias);
        }
      }
    }
    return found.stream()
        .skip(1)
        .sorted(Comparator.comparingDouble(Alias::broadsideCosine).reversed())
        .toList();
  }

  /** What to tell the user about an array that has aliases. */
  public String warning(String arrayName) {
    Alias source = point(example);
    Alias alias = of(source.azimuthDeg(), source.elevationDeg()).get(0);
    List<String> cures = new ArrayList<>();
    for (int axis = 0; axis < dictionary.axes(); axis++) {
      double half = Math.floor(sectorDeg(axis) * 10 + 0.05) / 10;
      if (half >= 1 && half < 89) {
        cures.add(
            format(
                "%s from %.1f to %.1f degrees",
                axis == 0 ? "anglesDeg" : "elevationsDeg", -half, half));
      }
    }
    return format(
        "The array '%s' is ambiguous (grating lobes): a source at %s looks the same as one at %s. %s. A radar's board has no such file until its array is saved.",
        arrayName,
        describe(source),
        describe(alias),
        cures.isEmpty()
            ? "Limit its anglesDeg to the sector that it can see, in an array file"
            : "It is unambiguous with "
                + String.join(" and ", cures)
                + "; set that in an array file, or another sector that holds the sources");
  }

  /** How far from broadside, along one axis, no direction has an alias that is nearer. */
  private double sectorDeg(int axis) {
    double clear = 0;
    double ambiguous = 1;
    for (; ambiguous < 90 && !hasAliasAt(axis, ambiguous); ambiguous += 4) {
      clear = ambiguous;
    }
    while (ambiguous - clear > 0.002) {
      double middle = (clear + ambiguous) / 2;
      if (middle < 90 && !hasAliasAt(axis, middle)) {
        clear = middle;
      } else {
        ambiguous = middle;
      }
    }
    return ambiguous;
  }

  private boolean hasAliasAt(int axis, double offDeg) {
    Alias source = axis == 0 ? new Alias(offDeg, 0, 1) : new Alias(0, offDeg, 1);
    return dictionary.confine(axis, offDeg) == offDeg
        && of(source.azimuthDeg(), source.elevationDeg()).stream()
            .anyMatch(alias -> alias.broadsideCosine() > source.broadsideCosine() - 1e-6);
  }

  /** Points along the middle row and the middle column, and some spread over the whole grid. */
  private int[] probes() {
    int across = dictionary.azimuths();
    int up = dictionary.size() / across;
    return IntStream.range(0, PROBES)
        .flatMap(
            i -> {
              int column = (2 * i + 1) * across / (2 * PROBES);
              int row = (i * 7 % PROBES) * up / PROBES;
              return IntStream.of(
                  up / 2 * across + column,
                  i % 2 == 0 ? row * across + column : row * across + across / 2);
            })
        .distinct()
        .toArray();
  }

  /** A peak on the grid's edge is the flank of a lobe that lies outside. */
  private boolean isInnerPeak(double[] likeness, int n) {
    for (int up = 1 - dictionary.axes(); up < dictionary.axes(); up++) {
      for (int across = -1; across <= 1; across++) {
        int next = dictionary.neighbour(n, across, up);
        if (next < 0 || likeness[next] > likeness[n]) {
          return false;
        }
      }
    }
    return true;
  }

  private boolean isApart(Alias alias, int n, List<Alias> others) {
    return others.stream()
        .allMatch(
            other ->
                Math.abs(Math.IEEEremainder(alias.azimuthDeg() - other.azimuthDeg(), 360))
                        > stepDeg(0, n)
                    || Math.abs(alias.elevationDeg() - other.elevationDeg()) > stepDeg(1, n));
  }

  /** Two directions on one broad lobe are no aliases. */
  private boolean hasDipTo(Alias alias, Alias source, ComplexVector atom) {
    return DoubleStream.of(0.5, 0.37, 0.11)
        .mapToObj(share -> between(source, alias, share))
        .anyMatch(step -> likeness(step.azimuthDeg(), step.elevationDeg(), atom) < 0.9);
  }

  /** A direction on the great circle from one to another. */
  private static Alias between(Alias from, Alias to, double share) {
    double[] sum = new double[3];
    for (Alias end : List.of(from, to)) {
      double weight = end.equals(to) ? share : 1 - share;
      double level = weight * StrictMath.cos(Math.toRadians(end.elevationDeg()));
      sum[0] += level * StrictMath.sin(Math.toRadians(end.azimuthDeg()));
      sum[1] += level * StrictMath.cos(Math.toRadians(end.azimuthDeg()));
      sum[2] += weight * StrictMath.sin(Math.toRadians(end.elevationDeg()));
    }
    double turn = Math.toDegrees(StrictMath.atan2(sum[0], sum[1])) - from.azimuthDeg();
    return new Alias(
        from.azimuthDeg() + Math.IEEEremainder(turn, 360),
        Math.toDegrees(StrictMath.atan2(sum[2], StrictMath.hypot(sum[0], sum[1]))),
        1);
  }

  /** Climbs from a grid point to the top of its lobe, by parabolas on ever shorter steps. */
  private Alias climb(int n, ComplexVector atom) {
    double[] at = {dictionary.angleDeg(n), dictionary.elevationDeg(n)};
    double top = likeness(at[0], at[1], atom);
    for (double share = 0.5; share > 0.02; share /= dictionary.axes() == 1 ? 4 : 1.5) {
      for (int axis = 0; axis < dictionary.axes(); axis++) {
        double h = share * stepDeg(axis, n);
        double below = likeness(at[0] - (1 - axis) * h, at[1] - axis * h, atom);
        double above = likeness(at[0] + (1 - axis) * h, at[1] + axis * h, atom);
        double bend = Math.max(2 * top - below - above, 1e-12);
        at[axis] =
            dictionary.confine(
                axis, at[axis] + h * Math.max(-4, Math.min(4, (above - below) / (2 * bend))));
        top = likeness(at[0], at[1], atom);
      }
    }
    return new Alias(at[0], at[1], top);
  }

  private double likeness(double azimuthDeg, double elevationDeg, ComplexVector atom) {
    ComplexVector other = steering.atom(dictionary.confine(0, azimuthDeg), elevationDeg);
    return other.squaredOverlap(atom) / other.energy();
  }

  /** The grid's step at an inner point. */
  private double stepDeg(int axis, int n) {
    return axis == 0
        ? Math.abs(
                Math.IEEEremainder(
                    dictionary.angleDeg(dictionary.neighbour(n, 1, 0))
                        - dictionary.angleDeg(dictionary.neighbour(n, -1, 0)),
                    360))
            / 2
        : dictionary.axes() == 1
            ? 0
            : dictionary.elevationDeg(dictionary.neighbour(n, 0, 1)) - dictionary.elevationDeg(n);
  }

  private Alias point(int n) {
    return new Alias(dictionary.angleDeg(n), dictionary.elevationDeg(n), 1);
  }

  private String describe(Alias direction) {
    return format("%.1f degrees", direction.azimuthDeg())
        + (dictionary.axes() == 1 ? "" : format(" and elevation %.1f", direction.elevationDeg()));
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency of the library.
  private static String format(String text, Object... values) {
    return String.format(Locale.ROOT, text, values);
  }
}
