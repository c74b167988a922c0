package io.srtl1.core;

import static java.util.Objects.requireNonNull;

import io.srtl1.core.internal.Fingerprint;
import io.srtl1.core.internal.Geometry;
import io.srtl1.core.internal.Limits;
import io.srtl1.core.internal.array.DirectionGrid;
import io.srtl1.core.internal.array.IdealLine;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * An array's response to a plane wave from each angle of a grid, and how it is wired. Immutable.
 *
 * <p>Angles are degrees from broadside. With coordinates they are azimuths, from +y towards +x, and
 * elevations above that plane. An <em>element</em> is a row of the manifold, and a <em>channel</em>
 * is a place in the snapshot; both count from 0.
 */
public final class AntennaArray {
  private final String name;
  private final double @Nullable [] positions;
  private final double @Nullable [][] coordinates;
  private final int phaseSign;
  private final double[] anglesDeg;
  private final double[] elevationsDeg;
  private final ZMatrixRMaj manifold;
  private final boolean ideal;
  private final int[] channelMap;
  private final int channels;
  private final int[] masked;
  private final OptionalDouble modelErrorDb;
  private final String fingerprint;

  private AntennaArray(Builder given) {
    name = ArrayChecks.name(given.name);
    phaseSign = ArrayChecks.phaseSign(given.phaseSign);
    positions = given.positions;
    coordinates = given.coordinates;
    ideal = given.manifold == null;
    Geometry geometry = ArrayChecks.geometry(positions, coordinates, phaseSign);
    DirectionGrid grid = grid(given, geometry);
    anglesDeg = Arrays.stream(grid.azimuthsDeg()).sorted().toArray();
    elevationsDeg = Arrays.stream(grid.elevationsDeg()).sorted().toArray();
    manifold =
        given.manifold == null
            ? requireNonNull(geometry).manifold(anglesDeg)
            : byRisingAngle(given.manifold, grid.azimuthsDeg());
    channelMap = ArrayChecks.channelMap(given.channelMap, manifold.numRows);
    channels = ArrayChecks.channels(given.channels, channelMap);
    masked = ArrayChecks.masked(given.masked, manifold.numRows);
    modelErrorDb = given.modelErrorDb;
    modelErrorDb.ifPresent(ArrayChecks::modelErrorDb);
    ArrayChecks.values(manifold, activeElements(), anglesDeg);
    fingerprint = hash();
  }

  /** Starts an array. Snapshots choose it by this name. */
  public static Builder builder(String name) {
    return new Builder(name);
  }

  public String name() {
    return name;
  }

  /** M, masked elements included. */
  public int elements() {
    return manifold.numRows;
  }

  /** Complex samples in a snapshot: M, unless the channel map or the builder says more. */
  public int channels() {
    return channels;
  }

  /** Element positions along the line, in half-wavelengths, if they are known. */
  public Optional<double[]> positions() {
    return Optional.ofNullable(positions).map(double[]::clone);
  }

  /** Each element's x, y and z in half-wavelengths, if they are known and are no line along x. */
  public Optional<double[][]> coordinates() {
    return Optional.ofNullable(coordinates)
        .map(rows -> Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new));
  }

  /** The s in the ideal response {@code exp(s j pi position sin(angle))}. */
  public int phaseSign() {
    return phaseSign;
  }

  /** The N grid angles, rising. */
  public double[] anglesDeg() {
    return anglesDeg.clone();
  }

  /** The grid's elevations, rising. It is empty if the array measures none. */
  public double[] elevationsDeg() {
    return elevationsDeg.clone();
  }

  /** The share of a wave's energy that this model of the array gets wrong, if that is known. */
  public OptionalDouble modelErrorDb() {
    return modelErrorDb;
  }

  /**
   * A copy of the M x N table of steering vectors, in the order of {@link #anglesDeg}. They are for
   * elevation 0; at any other, each element has the same gain and phase error.
   */
  public ZMatrixRMaj manifold() {
    return manifold.copy();
  }

  /** True if no manifold was given, so that it follows from the positions. */
  public boolean isIdeal() {
    return ideal;
  }

  /** For each element, the channel that carries it. */
  public int[] channelMap() {
    return channelMap.clone();
  }

  /** The elements that are ignored, rising. */
  public int[] masked() {
    return masked.clone();
  }

  /** The elements that are not masked, rising. */
  public int[] activeElements() {
    return IntStream.range(0, elements())
        .filter(element -> Arrays.binarySearch(masked, element) < 0)
        .toArray();
  }

  /** Sixteen hex digits that depend on all of the definition but the name. */
  public String fingerprint() {
    return fingerprint;
  }

  @Override
  public String toString() {
    String rows = elevationsDeg.length == 0 ? "" : " x " + elevationsDeg.length;
    return "%s (%s elements, %s%s angles)".formatted(name, elements(), anglesDeg.length, rows);
  }

  /** What an array of the first release could not have is hashed only where it is there. */
  private String hash() {
    Fingerprint hash =
        new Fingerprint()
            .add(positions == null ? new double[0] : positions)
            .add(phaseSign)
            .add(anglesDeg)
            .add(ideal ? new double[0] : manifold.data)
            .add(channelMap)
            .add(masked);
    if (coordinates != null) {
      hash.add("coordinates").add(elevationsDeg);
      Arrays.stream(coordinates).forEach(hash::add);
    }
    if (channels != ArrayChecks.reach(channelMap)) {
      hash.add("channels").add(channels);
    }
    modelErrorDb.ifPresent(db -> hash.add("modelErrorDb").add(new double[] {db}));
    return hash.hex(16);
  }

  private static DirectionGrid grid(Builder given, @Nullable Geometry geometry) {
    double[] angles = given.anglesDeg;
    double[] elevations = ArrayChecks.elevations(given.elevationsDeg, geometry);
    if (given.manifold != null) {
      angles = ArrayChecks.angles(angles);
      ArrayChecks.shape(given.manifold, geometry, angles);
    } else if (geometry == null) {
      throw new InvalidInputException("An array needs positions, a manifold, or both.");
    } else if (given.positions != null) {
      angles = ArrayChecks.lineAngles(angles == null ? IdealLine.grid(given.positions) : angles);
    } else if (angles != null) {
      ArrayChecks.angles(angles);
    }
    DirectionGrid grid =
        given.coordinates == null
            ? new DirectionGrid(requireNonNull(angles), new double[0])
            : DirectionGrid.of(requireNonNull(geometry), angles, elevations);
    if (geometry != null) {
      Limits.checkShape(geometry.elements(), grid.size());
    }
    return grid;
  }

  private static ZMatrixRMaj byRisingAngle(ZMatrixRMaj table, double[] angles) {
    int[] order =
        IntStream.range(0, angles.length)
            .boxed()
            .sorted(Comparator.comparingDouble(n -> angles[n]))
            .mapToInt(Integer::intValue)
            .toArray();
    ZMatrixRMaj sorted = new ZMatrixRMaj(table.numRows, table.numCols);
    for (int m = 0; m < table.numRows; m++) {
      for (int n = 0; n < order.length; n++) {
        sorted.set(m, n, table.getReal(m, order[n]), table.getImag(m, order[n]));
      }
    }
    return sorted;
  }

  /**
   * Positions or coordinates alone make an ideal array. A manifold and its angles make any
   * geometry.
   */
  public static final class Builder {
    private final String name;
    private double @Nullable [] positions;
    private double @Nullable [][] coordinates;
    private int phaseSign = -1;
    private double @Nullable [] elevationsDeg;
    private @Nullable Integer channels;
    private OptionalDouble modelErrorDb = OptionalDouble.empty();
    private double @Nullable [] anglesDeg;
    private @Nullable ZMatrixRMaj manifold;
    private int @Nullable [] channelMap;
    private int[] masked = {};

    private Builder(String name) {
      this.name = name;
    }

    /** Element positions along a line, in half-wavelengths. */
    public Builder positions(double... halfWavelengths) {
      positions = halfWavelengths.clone();
      coordinates = null;
      return this;
    }

    /**
     * Each element's x and y, or x, y and z, in half-wavelengths: across, ahead and up. It replaces
     * the positions. Elements that all have y and z of 0 are a line, as if given by their x.
     */
    public Builder coordinates(double[]... halfWavelengths) {
      double[][] rows = ArrayChecks.coordinates(halfWavelengths);
      if (Arrays.stream(rows).allMatch(row -> row[1] == 0 && row[2] == 0)) {
        return positions(Arrays.stream(rows).mapToDouble(row -> row[0]).toArray());
      }
      positions = null;
      coordinates = rows;
      return this;
    }

    /** -1, the paper's and the default, or +1, that of most radar tools. */
    public Builder phaseSign(int sign) {
      phaseSign = sign;
      return this;
    }

    /** The grid, in any order. An ideal line without one gets a grid that suits its aperture. */
    public Builder anglesDeg(double... angles) {
      anglesDeg = angles.clone();
      return this;
    }

    /** The grid's elevations, in any order. An array with height gets some by default. */
    public Builder elevationsDeg(double... elevations) {
      elevationsDeg = elevations.length == 0 ? null : elevations.clone();
      return this;
    }

    /** The share of a wave's energy that this model gets wrong. The field profile allows for it. */
    public Builder modelErrorDb(double db) {
      modelErrorDb = OptionalDouble.of(db);
      return this;
    }

    /** A snapshot's length, where the channel map leaves out its last channels. */
    public Builder channels(int count) {
      channels = count;
      return this;
    }

    /** The measured response: a row per element, a column per angle. {@link #build} copies it. */
    public Builder manifold(ZMatrixRMaj table) {
      manifold = table;
      return this;
    }

    /** For each element, the channel that carries it. By default element m is channel m. */
    public Builder channelMap(int... channels) {
      channelMap = channels.clone();
      return this;
    }

    /** Elements to ignore. Their samples may hold anything, NaN included. */
    public Builder masked(int... elements) {
      masked = elements.clone();
      return this;
    }

    /**
     * Checks the definition and makes the array.
     *
     * @throws InvalidInputException if the parts do not fit each other, or pass a limit
     */
    public AntennaArray build() {
      return new AntennaArray(this);
    }
  }
}
