package io.srtl1.formats.internal.reader;

import io.jhdf.api.dataset.ChunkedDataset;
import io.srtl1.formats.internal.Refusal;
import io.srtl1.formats.internal.table.Encoding;
import io.srtl1.formats.internal.table.Numbers;
import io.srtl1.formats.internal.table.Scratch;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;

/**
 * A chunked HDF5 dataset: a grid of equal tiles, each compressed by itself. They are unpacked once,
 * one after another, and each index is then led to its tile.
 */
final class Hdf5Chunks {
  private static final int LARGEST_CHUNK = 32 << 20;

  private final int[] shape;
  private final int[] tile;
  private final int[] grid;
  private final long tileValues;

  private Hdf5Chunks(ChunkedDataset dataset) {
    shape = dataset.getDimensions();
    tile = dataset.getChunkDimensions();
    grid = new int[shape.length];
    Arrays.setAll(grid, axis -> -Math.floorDiv(-shape[axis], tile[axis]));
    tileValues = product(tile);
  }

  static Numbers unpack(ChunkedDataset dataset, Encoding encoding, Path file) throws IOException {
    Hdf5Chunks chunks = new Hdf5Chunks(dataset);
    long tileBytes = Math.multiplyExact(chunks.tileValues, encoding.bytes());
    if (tileBytes > LARGEST_CHUNK) {
      throw Refusal.of(file, "has chunks of %s bytes; the limit is %s.", tileBytes, LARGEST_CHUNK);
    }
    try (Scratch scratch = new Scratch()) {
      for (long n = 0, tiles = product(chunks.grid); n < tiles; n++) {
        scratch.append(dataset.getDecompressedChunk(chunks.corner(n)), (int) tileBytes);
      }
      Numbers tiled = scratch.numbers(encoding);
      int parts = encoding.complex() ? 2 : 1;
      return index -> tiled.get(chunks.place(index / parts) * parts + index % parts);
    }
  }

  /** The first index, on each axis, of the tile with this number. */
  private int[] corner(long number) {
    int[] corner = new int[shape.length];
    for (int axis = shape.length - 1; axis >= 0; axis--) {
      corner[axis] = (int) (number % grid[axis]) * tile[axis];
      number /= grid[axis];
    }
    return corner;
  }

  /** Where the value with this row-major index lies among the unpacked tiles. */
  private long place(long index) {
    long place = 0;
    long stepInTile = 1;
    long stepInGrid = tileValues;
    for (int axis = shape.length - 1; axis >= 0; axis--) {
      int along = (int) (index % shape[axis]);
      place += along % tile[axis] * stepInTile + along / tile[axis] * stepInGrid;
      stepInTile *= tile[axis];
      stepInGrid *= grid[axis];
      index /= shape[axis];
    }
    return place;
  }

  private static long product(int[] lengths) {
    return Arrays.stream(lengths).asLongStream().reduce(1, Math::multiplyExact);
  }
}
