package io.srtl1.recordings.internal.container;

import io.srtl1.schemas.internal.BodyCheck;
import io.srtl1.schemas.internal.BodyDecoders;
import io.srtl1.schemas.internal.VersionReader;
import java.io.IOException;
import org.apache.avro.Schema;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DatumReader;
import org.jspecify.annotations.Nullable;

/** The rows of a container, decoded one at a time. Each block is checked before it is decoded. */
public final class RowReader<T> {
  private final Container container;
  private final Schema written;
  private final DatumReader<T> rows;
  private BinaryDecoder block = BodyDecoders.of(new byte[0], 0);
  private long rowsInBlock;

  public RowReader(Container container, Schema written, Schema expected) {
    this.container = container;
    this.written = written;
    rows = VersionReader.of(written, expected);
  }

  /** The next row, or null if the file ends after a whole block. */
  public @Nullable T next() throws IOException {
    while (rowsInBlock == 0) {
      if (!container.hasMore()) {
        return null;
      }
      Container.Block next = container.next();
      BodyCheck.requireRows(written, next.bytes(), next.rows());
      rowsInBlock = next.rows();
      block = BodyDecoders.of(next.bytes(), 0);
    }
    rowsInBlock--;
    return rows.read(null, block);
  }

  /** Whether any row or byte is left. */
  public boolean hasMore() throws IOException {
    return rowsInBlock > 0 || container.hasMore();
  }
}
