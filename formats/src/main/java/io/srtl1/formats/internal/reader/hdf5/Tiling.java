package io.srtl1.formats.internal.reader.hdf5;

import static io.srtl1.formats.internal.reader.hdf5.CheckedStorage.require;

import io.jhdf.object.message.DataSpace;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A chunked dataset as a grid of equal tiles, and the two orders in which those are numbered. */
final class Tiling {
  private final int[] shape;
  private final int[] tile;
  private final long[] grid;

  /** The grid at the greatest shape, with 0 for an axis that has no limit. */
  private final long[] greatestGrid;

  private final long tileValues;
  private final long tileBytes;

  Tiling(DataSpace space, int[] tile, int valueBytes) {
    shape = space.getDimensions();
    require(
        tile.length == shape.length && Arrays.stream(tile).allMatch(length -> length > 0),
        "its chunks do not fit its shape");
    this.tile = tile;
    grid = new long[shape.length];
    Arrays.setAll(grid, axis -> tilesAlong(axis, shape[axis]));
    greatestGrid = grid.clone();
    if (space.isMaxSizesPresent()) {
      long[] greatest = space.getMaxSizes();
      require(
          IntStream.range(0, rank())
              .allMatch(axis -> greatest[axis] < 0 || greatest[axis] >= shape[axis]),
          "a dataset is larger than its greatest shape");
      Arrays.setAll(greatestGrid, axis -> tilesAlong(axis, Math.max(0, greatest[axis])));
    }
    tileValues = product(Arrays.stream(tile).asLongStream().toArray());
    tileBytes = Math.multiplyExact(tileValues, valueBytes);
  }

  int rank() {
    return shape.length;
  }

  int tileLength(int axis) {
    return tile[axis];
  }

  long tileBytes() {
    return tileBytes;
  }

  long tiles() {
    return product(grid);
  }

  long mostTiles() {
    return product(greatestGrid);
  }

  /** An index numbers its entries across the greatest grid, with an unlimited axis slowest. */
  long[] placeOfEntry(long number) {
    int slowest =
        IntStream.range(0, rank()).filter(axis -> greatestGrid[axis] == 0).findFirst().orElse(0);
    long[] place = new long[rank()];
    for (int axis = rank() - 1; axis >= 0; axis--) {
      if (axis != slowest) {
        place[axis] = number % greatestGrid[axis];
        number /= greatestGrid[axis];
      }
    }
    place[slowest] = number;
    return place;
  }

  /** A tile's row-major number in the grid, or -1 if it lies outside. */
  long tileAt(long[] place) {
    long number = 0;
    for (int axis = 0; axis < rank(); axis++) {
      if (place[axis] < 0 || place[axis] >= grid[axis]) {
        return -1;
      }
      number = number * grid[axis] + place[axis];
    }
    return number;
  }

  /** Where the value with this row-major index lies, when the tiles are laid end to end. */
  long placeOfValue(long index) {
    long place = 0;
    long stepInTile = 1;
    long stepInGrid = tileValues;
    for (int axis = rank() - 1; axis >= 0; axis--) {
      int along = (int) (index % shape[axis]);
      place += along % tile[axis] * stepInTile + along / tile[axis] * stepInGrid;
      stepInTile *= tile[axis];
      stepInGrid *= grid[axis];
      index /= shape[axis];
    }
    return place;
  }

  private long tilesAlong(int axis, long length) {
    return -Math.floorDiv(-length, tile[axis]);
  }

  private static long product(long[] lengths) {
    return Arrays.stream(lengths).reduce(1, Math::multiplyExact);
  }
}
