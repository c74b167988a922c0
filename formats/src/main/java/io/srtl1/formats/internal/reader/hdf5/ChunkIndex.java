package io.srtl1.formats.internal.reader.hdf5;

import static io.srtl1.formats.internal.reader.hdf5.CheckedStorage.UNDEFINED_ADDRESS;
import static io.srtl1.formats.internal.reader.hdf5.CheckedStorage.number;
import static io.srtl1.formats.internal.reader.hdf5.CheckedStorage.require;

import io.jhdf.object.message.DataLayoutMessage;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessage;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessageV4;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * Finds the chunks that were written, in any of HDF5's six kinds of index. jHDF (to 0.13) numbers
 * them by the dataset's shape, not its greatest shape, and stops at the first that is missing.
 */
final class ChunkIndex {
  /**
   * One stored chunk.
   *
   * @param place how many chunks lie before it on each axis
   * @param skippedFilters a bit for each filter that was not applied to it
   */
  record Chunk(long[] place, long address, long bytes, int skippedFilters) {}

  private final CheckedStorage storage;
  private final Tiling tiling;
  private final Consumer<Chunk> visitor;

  ChunkIndex(CheckedStorage storage, Tiling tiling, Consumer<Chunk> visitor) {
    this.storage = storage;
    this.tiling = tiling;
    this.visitor = visitor;
  }

  /** Either message ends the chunk's axes with the size of a value; jHDF drops it from one. */
  static int[] chunkShape(DataLayoutMessage layout) {
    if (layout instanceof ChunkedDataLayoutMessageV4 newest) {
      return Arrays.copyOf(newest.getChunkDimensions(), newest.getChunkDimensions().length - 1);
    }
    return ((ChunkedDataLayoutMessage) layout).getChunkDimensions();
  }

  void walk(DataLayoutMessage layout) {
    if (layout instanceof ChunkedDataLayoutMessage old
        && old.getBTreeAddress() != UNDEFINED_ADDRESS) {
      new BTrees(storage, this::visitKeyed)
          .walkVersion1(old.getBTreeAddress(), 8 + 8 * (tiling.rank() + 1));
    } else if (layout instanceof ChunkedDataLayoutMessageV4 newest
        && newest.getAddress() != UNDEFINED_ADDRESS) {
      long address = newest.getAddress();
      switch (newest.getIndexingType()) {
        case 1 -> visitSingle(newest);
        case 2 -> walkImplicit(address);
        case 3 -> new ArrayIndexes(storage, this::visitNumbered).walkFixed(address);
        case 4 -> new ArrayIndexes(storage, this::visitNumbered).walkExtensible(address);
        default -> new BTrees(storage, this::visitPlaced).walkVersion2(address);
      }
    }
  }

  private void visitSingle(ChunkedDataLayoutMessageV4 layout) {
    boolean filtered = layout.isFilteredSingleChunk();
    long bytes = filtered ? layout.getSizeOfFilteredSingleChunk() : tiling.tileBytes();
    int skipped =
        filtered
            ? layout.getFilterMaskFilteredSingleChunk().stream().map(bit -> 1 << bit).sum()
            : 0;
    visitor.accept(new Chunk(new long[tiling.rank()], layout.getAddress(), bytes, skipped));
  }

  /** With no index, every chunk that the dataset could have lies in its turn. */
  private void walkImplicit(long address) {
    long count = tiling.mostTiles();
    require(count <= storage.size() / tiling.tileBytes(), "it is cut short");
    for (long n = 0; n < count; n++) {
      visitor.accept(
          new Chunk(
              tiling.placeOfEntry(n), address + n * tiling.tileBytes(), tiling.tileBytes(), 0));
    }
  }

  /** A version 1 record: size, filter mask, the chunk's first index on each axis, and address. */
  private void visitKeyed(ByteBuffer record) {
    long bytes = number(record, 4);
    int skipped = record.getInt();
    long[] place = new long[tiling.rank()];
    for (int axis = 0; axis < place.length; axis++) {
      long start = record.getLong();
      require(start % tiling.tileLength(axis) == 0, "a chunk is out of place");
      place[axis] = start / tiling.tileLength(axis);
    }
    CheckedStorage.take(record, Long.BYTES);
    visitor.accept(new Chunk(place, storage.address(record), bytes, skipped));
  }

  /** A version 2 record: an entry, and then the chunk's place. */
  private void visitPlaced(ByteBuffer record) {
    ByteBuffer entry = CheckedStorage.take(record, record.remaining() - 8L * tiling.rank());
    long[] place = new long[tiling.rank()];
    record.asLongBuffer().get(place);
    visitEntry(entry, place);
  }

  private void visitNumbered(ByteBuffer entry, long number) {
    visitEntry(entry, tiling.placeOfEntry(number));
  }

  /** An address; with filters, also a size and a filter mask. */
  private void visitEntry(ByteBuffer entry, long[] place) {
    long address = storage.address(entry);
    if (address != UNDEFINED_ADDRESS) {
      boolean filtered = entry.hasRemaining();
      long bytes = filtered ? number(entry, entry.remaining() - 4) : tiling.tileBytes();
      visitor.accept(new Chunk(place, address, bytes, filtered ? entry.getInt() : 0));
    }
  }
}
