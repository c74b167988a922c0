package io.srtl1.formats.internal.reader.hdf5;

import static io.srtl1.formats.internal.reader.hdf5.CheckedStorage.number;
import static io.srtl1.formats.internal.reader.hdf5.CheckedStorage.require;
import static io.srtl1.formats.internal.reader.hdf5.CheckedStorage.take;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.util.function.Consumer;

/** Walks HDF5's two kinds of B-tree, a node at a time. */
final class BTrees {
  private static final int DEEPEST = 16;

  /** A version 2 node's signature, version, type and checksum. */
  private static final int OVERHEAD = 10;

  private final CheckedStorage storage;
  private final Consumer<ByteBuffer> visitor;

  /** The visitor is given each record. */
  BTrees(CheckedStorage storage, Consumer<ByteBuffer> visitor) {
    this.storage = storage;
    this.visitor = visitor;
  }

  /** A record of version 1 is a key, and then an address. */
  void walkVersion1(long address, int keyBytes) {
    walkVersion1(address, keyBytes, DEEPEST);
  }

  private void walkVersion1(long address, int keyBytes, int above) {
    int offsets = storage.getSizeOfOffsets();
    ByteBuffer start = storage.read(address, 8);
    require(ISO_8859_1.decode(take(start, 4)).toString().equals("TREE"), "an index is missing");
    int level = Byte.toUnsignedInt(start.get(5));
    require(level < above, "an index leads in a circle");
    long entries = Short.toUnsignedLong(start.getShort(6));
    ByteBuffer node = storage.read(address + 8 + 2L * offsets, entries * (keyBytes + offsets));
    while (node.hasRemaining()) {
      ByteBuffer record = take(node, keyBytes + offsets);
      if (level == 0) {
        visitor.accept(record);
      } else {
        walkVersion1(storage.address(record.position(keyBytes)), keyBytes, level);
      }
    }
  }

  void walkVersion2(long address) {
    ByteBuffer header =
        storage.block(
            "BTHD", address, 18L + storage.getSizeOfOffsets() + storage.getSizeOfLengths());
    long nodeBytes = number(header.position(6), 4);
    int recordBytes = (int) number(header, 2);
    int depth = (int) number(header, 2);
    require(
        depth < DEEPEST && recordBytes > 0 && nodeBytes > OVERHEAD && nodeBytes <= 1 << 20,
        "an index has an impossible size");
    long root = storage.address(header.position(16));
    if (root != CheckedStorage.UNDEFINED_ADDRESS) {
      walkVersion2(root, depth, number(header, 2), widths(nodeBytes, recordBytes, depth));
    }
  }

  /** The bytes of a record, of a child's count, and of a pointer to a child at each depth. */
  private record Widths(int record, int count, int[] pointer) {}

  /** The format does not store these. Each is the least that holds the most that could be there. */
  private Widths widths(long nodeBytes, int recordBytes, int depth) {
    long below = (nodeBytes - OVERHEAD) / recordBytes;
    int count = bytesFor(below);
    int[] pointer = new int[depth + 1];
    for (int level = 1; level <= depth; level++) {
      pointer[level] = storage.getSizeOfOffsets() + count + (level > 1 ? bytesFor(below) : 0);
      long records = (nodeBytes - OVERHEAD - pointer[level]) / (recordBytes + pointer[level]);
      below = (records + 1) * below + records;
    }
    return new Widths(recordBytes, count, pointer);
  }

  private void walkVersion2(long address, int depth, long records, Widths widths) {
    long length = 6 + records * widths.record() + (records + 1) * widths.pointer()[depth];
    ByteBuffer node = storage.block(depth == 0 ? "BTLF" : "BTIN", address, length).position(6);
    for (long i = 0; i < records; i++) {
      visitor.accept(take(node, widths.record()));
    }
    while (node.hasRemaining()) {
      ByteBuffer pointer = take(node, widths.pointer()[depth]);
      walkVersion2(storage.address(pointer), depth - 1, number(pointer, widths.count()), widths);
    }
  }

  private static int bytesFor(long most) {
    return (Long.SIZE - 1 - Long.numberOfLeadingZeros(most)) / Byte.SIZE + 1;
  }
}
