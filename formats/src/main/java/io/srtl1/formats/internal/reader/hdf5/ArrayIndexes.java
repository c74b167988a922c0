package io.srtl1.formats.internal.reader.hdf5;

import static io.srtl1.formats.internal.reader.hdf5.CheckedStorage.CHECKSUM_BYTES;
import static io.srtl1.formats.internal.reader.hdf5.CheckedStorage.UNDEFINED_ADDRESS;
import static io.srtl1.formats.internal.reader.hdf5.CheckedStorage.number;
import static io.srtl1.formats.internal.reader.hdf5.CheckedStorage.require;
import static io.srtl1.formats.internal.reader.hdf5.CheckedStorage.take;

import java.nio.ByteBuffer;
import java.util.function.ObjLongConsumer;

/** Walks the fixed array and the extensible array, two of the newest layout's chunk indexes. */
final class ArrayIndexes {
  private final CheckedStorage storage;
  private final ObjLongConsumer<ByteBuffer> visitor;
  private final int offsets;

  /** A block starts with a signature, a version, a client's id and its header's address. */
  private final int prefix;

  private int entryBytes;
  private long pageEntries;

  /** The visitor is given each entry that exists, and its number. */
  ArrayIndexes(CheckedStorage storage, ObjLongConsumer<ByteBuffer> visitor) {
    this.storage = storage;
    this.visitor = visitor;
    offsets = storage.getSizeOfOffsets();
    prefix = 6 + offsets;
  }

  void walkFixed(long address) {
    ByteBuffer header = storage.block("FAHD", address, 8L + storage.getSizeOfLengths() + offsets);
    setSizes(header.get(6), header.get(7));
    long count = storage.length(header.position(8));
    long block = storage.address(header);
    require(count >= 0 && count < 1L << 40, "an index has an impossible size");
    if (block == UNDEFINED_ADDRESS) {
      return;
    }
    if (count <= pageEntries) {
      visit(storage.block("FADB", block, prefix + count * entryBytes).position(prefix), 0);
    } else {
      long length = prefix + bitmapBytes(count);
      ByteBuffer written = storage.block("FADB", block, length).position(prefix).slice();
      visitPages(block + length + CHECKSUM_BYTES, 0, count, written, 0);
    }
  }

  /**
   * The index block has the first entries. The rest are in data blocks, of which group g has
   * 2^(g/2), each 2^((g+1)/2) times the least size. The index block points to the data blocks of
   * the first groups, and to a secondary block for each later group.
   */
  void walkExtensible(long address) {
    ByteBuffer header =
        storage.block("EAHD", address, 12 + 6L * storage.getSizeOfLengths() + offsets);
    setSizes(header.get(6), header.get(11));
    int bits = header.get(7);
    long first = number(header.position(8), 1);
    int leastEntries = (int) number(header, 1);
    int leastPointers = (int) number(header, 1);
    require(
        bits > 0
            && bits <= 48
            && Integer.bitCount(leastEntries) == 1
            && Integer.bitCount(leastPointers) == 1,
        "an index has an impossible size");
    long indexBlock = storage.address(header.position(header.limit() - offsets));
    if (indexBlock == UNDEFINED_ADDRESS) {
      return;
    }
    int groups = 1 + bits - Integer.numberOfTrailingZeros(leastEntries);
    int directGroups = 2 * Integer.numberOfTrailingZeros(leastPointers);
    long pointers = 2L * (leastPointers - 1) + groups - directGroups;
    ByteBuffer index =
        storage.block("EAIB", indexBlock, prefix + first * entryBytes + pointers * offsets);
    visit(take(index.position(prefix), first * entryBytes), 0);
    int longPrefix = prefix + (bits + 7) / Byte.SIZE;
    for (int g = 0; g < groups; g++) {
      BlockGroup group = new BlockGroup(first, 1L << (g / 2), (long) leastEntries << ((g + 1) / 2));
      if (g < directGroups) {
        visitBlocks(group, longPrefix, index, ByteBuffer.allocate(0));
      } else {
        visitSecondary(group, longPrefix, storage.address(index));
      }
      first += group.blocks() * group.entriesEach();
    }
  }

  private record BlockGroup(long first, long blocks, long entriesEach) {}

  private void visitSecondary(BlockGroup group, int longPrefix, long address) {
    if (address != UNDEFINED_ADDRESS) {
      long bitmap =
          group.entriesEach() > pageEntries ? group.blocks() * bitmapBytes(group.entriesEach()) : 0;
      ByteBuffer block =
          storage.block("EASB", address, longPrefix + bitmap + group.blocks() * offsets);
      ByteBuffer written = take(block.position(longPrefix), bitmap);
      visitBlocks(group, longPrefix, block, written);
    }
  }

  private void visitBlocks(
      BlockGroup group, int longPrefix, ByteBuffer addresses, ByteBuffer written) {
    long count = group.entriesEach();
    for (long b = 0; b < group.blocks(); b++) {
      long address = storage.address(addresses);
      long first = group.first() + b * count;
      if (address != UNDEFINED_ADDRESS && count <= pageEntries) {
        visit(
            storage.block("EADB", address, longPrefix + count * entryBytes).position(longPrefix),
            first);
      } else if (address != UNDEFINED_ADDRESS) {
        visitPages(address + longPrefix + CHECKSUM_BYTES, first, count, written, b * pages(count));
      }
    }
  }

  /** A page has a bit that says whether it was written, highest bit first. */
  private void visitPages(long address, long first, long count, ByteBuffer written, long firstBit) {
    for (long page = 0; page < pages(count); page++) {
      long bit = firstBit + page;
      if ((written.get((int) (bit / Byte.SIZE)) & (0x80 >> (bit % Byte.SIZE))) != 0) {
        long entries = Math.min(pageEntries, count - page * pageEntries);
        long start = address + page * (pageEntries * entryBytes + CHECKSUM_BYTES);
        visit(storage.block("", start, entries * entryBytes), first + page * pageEntries);
      }
    }
  }

  private void visit(ByteBuffer entries, long first) {
    for (long number = first; entries.hasRemaining(); number++) {
      visitor.accept(take(entries, entryBytes), number);
    }
  }

  private void setSizes(int entryBytes, int pageBits) {
    require(
        entryBytes >= offsets && pageBits >= 0 && pageBits < 31, "an index has an impossible size");
    this.entryBytes = entryBytes;
    pageEntries = 1L << pageBits;
  }

  private long pages(long entries) {
    return (entries + pageEntries - 1) / pageEntries;
  }

  private long bitmapBytes(long entries) {
    return (pages(entries) + 7) / Byte.SIZE;
  }
}
