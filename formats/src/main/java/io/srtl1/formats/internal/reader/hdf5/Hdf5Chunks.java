package io.srtl1.formats.internal.reader.hdf5;

import io.jhdf.object.message.DataLayoutMessage;
import io.jhdf.object.message.DataSpaceMessage;
import io.jhdf.object.message.FillValueMessage;
import io.jhdf.object.message.FilterPipelineMessage;
import io.srtl1.formats.internal.Refusal;
import io.srtl1.formats.internal.reader.hdf5.ChunkIndex.Chunk;
import io.srtl1.formats.internal.reader.hdf5.ObjectHeader.MessageType;
import io.srtl1.formats.internal.table.Encoding;
import io.srtl1.formats.internal.table.Numbers;
import io.srtl1.formats.internal.table.Scratch;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;

/** Unpacks a chunked dataset into a scratch file, tile after tile, and leads each index there. */
final class Hdf5Chunks {
  private static final int LARGEST_CHUNK = 32 << 20;
  private static final int MOST_CHUNKS = 1 << 27;
  private static final long MOST_UNWRITTEN_BYTES = 1L << 30;

  private final Path file;
  private final CheckedStorage storage;
  private final ObjectHeader header;
  private final Encoding encoding;
  private final DataLayoutMessage layout;
  private final Tiling tiling;
  private final BitSet written = new BitSet();

  Hdf5Chunks(Path file, CheckedStorage storage, ObjectHeader header, Encoding encoding) {
    this.file = file;
    this.storage = storage;
    this.header = header;
    this.encoding = encoding;
    layout = header.get(MessageType.LAYOUT, DataLayoutMessage.class);
    tiling =
        new Tiling(
            header.get(MessageType.DATASPACE, DataSpaceMessage.class).getDataSpace(),
            ChunkIndex.chunkShape(layout),
            encoding.bytes());
  }

  Numbers unpack(Consumer<String> notices) throws IOException {
    if (tiling.tileBytes() > LARGEST_CHUNK || tiling.tiles() > MOST_CHUNKS) {
      throw Refusal.of(
          file,
          "has %s chunks of %s bytes; the limits are %s chunks, and %s bytes.",
          tiling.tiles(),
          tiling.tileBytes(),
          MOST_CHUNKS,
          LARGEST_CHUNK);
    }
    ChunkFilters filters =
        new ChunkFilters(
            header
                .find(MessageType.FILTERS, FilterPipelineMessage.class)
                .map(FilterPipelineMessage::getFilters)
                .orElse(List.of()),
            (int) tiling.tileBytes());
    try (Scratch scratch = new Scratch()) {
      new ChunkIndex(storage, tiling, chunk -> copy(chunk, filters, scratch)).walk(layout);
      double[] fill = fillValue(notices);
      Numbers tiled = scratch.numbers(encoding);
      int parts = encoding.complex() ? 2 : 1;
      long tileValues = tiling.tileBytes() / encoding.bytes();
      return index -> {
        long place = tiling.placeOfValue(index / parts);
        int part = (int) (index % parts);
        return written.get((int) (place / tileValues))
            ? tiled.get(place * parts + part)
            : fill[part];
      };
    }
  }

  private void copy(Chunk chunk, ChunkFilters filters, Scratch scratch) {
    int number = (int) tiling.tileAt(chunk.place());
    if (number < 0) {
      return;
    }
    CheckedStorage.require(!written.get(number), "two chunks claim one place");
    written.set(number);
    byte[] stored = storage.read(chunk.address(), chunk.bytes()).array();
    try {
      scratch.write(number * tiling.tileBytes(), filters.decode(stored, chunk.skippedFilters()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** What a chunk that was never written holds: re and im. */
  private double[] fillValue(Consumer<String> notices) {
    long missing = tiling.tiles() - written.cardinality();
    double[] fill = new double[2];
    if (missing * tiling.tileBytes() > MOST_UNWRITTEN_BYTES) {
      throw Refusal.of(
          file,
          "claims %s bytes that were never written; the limit is %s.",
          missing * tiling.tileBytes(),
          MOST_UNWRITTEN_BYTES);
    } else if (missing > 0) {
      header
          .find(MessageType.FILL_VALUE, FillValueMessage.class)
          .filter(FillValueMessage::isFillValueDefined)
          .map(FillValueMessage::getFillValue)
          .filter(bytes -> bytes.remaining() == encoding.bytes())
          .map(bytes -> Numbers.of(bytes, encoding))
          .ifPresent(
              value -> Arrays.setAll(fill, part -> value.get(encoding.complex() ? part : 0)));
      notices.accept(
          "%s has %s of %s chunks that were never written; their values are %s."
              .formatted(file, missing, tiling.tiles(), fill[0]));
    }
    return fill;
  }
}
