package io.srtl1.formats.internal.reader.hdf5;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.jhdf.Superblock;
import io.jhdf.checksum.ChecksumUtils;
import io.jhdf.storage.HdfBackingStorage;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/**
 * An open HDF5 file. Every read, jHDF's too, is checked against the file's size before anything is
 * allocated, and all share one allowance, which ends any loop of addresses.
 */
final class CheckedStorage implements HdfBackingStorage, Closeable {
  /** The address of what was never written. */
  static final long UNDEFINED_ADDRESS = -1;

  static final int CHECKSUM_BYTES = 4;

  private static final int LONGEST_READ = 40 << 20;
  private static final ByteBuffer SIGNATURE = ISO_8859_1.encode("\u0089HDF\r\n").asReadOnlyBuffer();

  private final FileChannel channel;
  private final Superblock superblock;
  private final long size;
  private long allowance;

  private CheckedStorage(FileChannel channel, long start) throws IOException {
    this.channel = channel;
    superblock = Superblock.readSuperblock(channel, start);
    size = channel.size();
    allowance = 16 * size + (4 << 20);
    require(superblock.getBaseAddressByte() == start, "its user block has been changed in size");
    require(
        Set.of(4, 8).containsAll(List.of(getSizeOfOffsets(), getSizeOfLengths())),
        "its addresses are not of 4 or 8 bytes");
  }

  static CheckedStorage open(Path file) throws IOException {
    long start = superblockAt(file);
    FileChannel channel = FileChannel.open(file);
    try {
      return new CheckedStorage(channel, start);
    } catch (IOException | RuntimeException e) {
      channel.close();
      throw e;
    }
  }

  /** Where HDF5 starts: at 0, or behind a user block of 512, 1024, 2048... bytes. Else -1. */
  static long superblockAt(Path file) throws IOException {
    try (FileChannel channel = FileChannel.open(file)) {
      ByteBuffer start = ByteBuffer.allocate(SIGNATURE.limit());
      for (long at = 0; channel.read(start.clear(), at) > 0; at = Math.max(512, 2 * at)) {
        if (start.flip().equals(SIGNATURE)) {
          return at;
        }
      }
      return -1;
    }
  }

  /** The fault becomes the detail of a refusal. */
  static void require(boolean holds, String fault) {
    if (!holds) {
      throw new IllegalArgumentException(fault);
    }
  }

  /** The next unsigned number of this many bytes. */
  static long number(ByteBuffer buffer, int bytes) {
    long number = 0;
    for (int i = 0; i < bytes; i++) {
      number |= Byte.toUnsignedLong(buffer.get()) << (Byte.SIZE * i);
    }
    return number;
  }

  /** The next so many bytes, as a buffer of their own. */
  static ByteBuffer take(ByteBuffer buffer, long bytes) {
    require(bytes >= 0 && bytes <= buffer.remaining(), "a part claims more than its block holds");
    ByteBuffer part = buffer.slice(buffer.position(), (int) bytes);
    buffer.position(buffer.position() + (int) bytes);
    return part.order(ByteOrder.LITTLE_ENDIAN);
  }

  long address(ByteBuffer buffer) {
    return getSizeOfOffsets() == Long.BYTES ? buffer.getLong() : widened(buffer.getInt());
  }

  long length(ByteBuffer buffer) {
    return number(buffer, getSizeOfLengths());
  }

  ByteBuffer read(long address, long length) {
    require(address >= 0, "it has an impossible address");
    return mapNoOffset(address + getUserBlockSize(), length);
  }

  /** What follows the signature, in a block that has this many bytes before its checksum. */
  ByteBuffer block(String signature, long address, long length) {
    ByteBuffer block = read(address, length + CHECKSUM_BYTES);
    require(
        ISO_8859_1.decode(take(block, signature.length())).toString().equals(signature),
        "a block of the kind " + signature + " is missing");
    ChecksumUtils.validateChecksum(block.rewind());
    return block.position(signature.length()).limit((int) length);
  }

  @Override
  public ByteBuffer readBufferFromAddress(long address, int length) {
    return read(address, length);
  }

  @Override
  public ByteBuffer map(long address, long length) {
    return read(address, length);
  }

  @Override
  public ByteBuffer mapNoOffset(long position, long length) {
    require(
        position >= 0 && length >= 0 && length <= size - position,
        "it is cut short, or claims bytes past its end");
    require(length <= LONGEST_READ, "it claims a block of over 40 MB");
    allowance -= Math.max(length, Long.BYTES);
    require(allowance >= 0, "its addresses lead in a circle");
    ByteBuffer buffer = ByteBuffer.allocate((int) length).order(ByteOrder.LITTLE_ENDIAN);
    try {
      while (buffer.hasRemaining()) {
        require(channel.read(buffer, position + buffer.position()) >= 0, "it shrank");
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return buffer.flip();
  }

  @Override
  public long getUserBlockSize() {
    return superblock.getBaseAddressByte();
  }

  @Override
  public Superblock getSuperblock() {
    return superblock;
  }

  @Override
  public FileChannel getFileChannel() {
    return channel;
  }

  @Override
  public int getSizeOfOffsets() {
    return superblock.getSizeOfOffsets();
  }

  @Override
  public int getSizeOfLengths() {
    return superblock.getSizeOfLengths();
  }

  @Override
  public long size() {
    return size;
  }

  @Override
  public boolean inMemory() {
    return false;
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static long widened(int address) {
    return address == UNDEFINED_ADDRESS ? UNDEFINED_ADDRESS : Integer.toUnsignedLong(address);
  }
}
