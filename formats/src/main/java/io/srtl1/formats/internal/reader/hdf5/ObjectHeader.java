package io.srtl1.formats.internal.reader.hdf5;

import static io.srtl1.formats.internal.reader.hdf5.CheckedStorage.number;
import static io.srtl1.formats.internal.reader.hdf5.CheckedStorage.require;
import static io.srtl1.formats.internal.reader.hdf5.CheckedStorage.take;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.jhdf.object.message.AttributeMessage;
import io.jhdf.object.message.Message;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The messages that describe a group or a dataset. jHDF parses only those that are asked for, so a
 * message that it does not know, such as an odd attribute, does no harm.
 */
final class ObjectHeader {
  /** The messages that are used, with the format's numbers. */
  enum MessageType {
    DATASPACE(1),
    LINK_INFO(2),
    DATATYPE(3),
    FILL_VALUE(5),
    LINK(6),
    EXTERNAL_FILES(7),
    LAYOUT(8),
    FILTERS(11),
    ATTRIBUTE(12),
    CONTINUATION(16),
    SYMBOL_TABLE(17);

    private final int code;

    MessageType(int code) {
      this.code = code;
    }
  }

  /** Types nest, and jHDF follows them without end. A number's type is far shorter than this. */
  private static final int LONGEST_TYPE = 1024;

  private static final int MOST_BYTES = 8 << 20;
  private static final int MOST_MESSAGES = 1 << 16;
  private static final int SHARED = 2;

  private record Raw(int code, int flags, ByteBuffer body) {}

  private final CheckedStorage storage;
  private final List<Raw> messages = new ArrayList<>();
  private final boolean firstVersion;
  private final int prefixBytes;
  private long room = MOST_BYTES;

  ObjectHeader(CheckedStorage storage, long address) {
    this.storage = storage;
    ByteBuffer start = storage.read(address, 16);
    firstVersion = start.get(0) == 1;
    int flags = start.get(5);
    prefixBytes = firstVersion ? 8 : (flags & 4) == 0 ? 4 : 6;
    if (firstVersion) {
      add(storage.read(address + 16, allowed(Integer.toUnsignedLong(start.getInt(8)))));
    } else {
      int at = 6 + ((flags & 32) == 0 ? 0 : 16) + ((flags & 16) == 0 ? 0 : 4);
      int width = 1 << (flags & 3);
      long length = allowed(number(storage.read(address + at, width), width));
      add(storage.block("OHDR", address, at + width + length).position(at + width));
    }
    for (int i = 0; i < messages.size(); i++) {
      if (messages.get(i).code() == MessageType.CONTINUATION.code) {
        ByteBuffer body = messages.get(i).body();
        long next = storage.address(body);
        long length = allowed(storage.length(body));
        add(
            firstVersion
                ? storage.read(next, length)
                : storage.block("OCHK", next, length - CheckedStorage.CHECKSUM_BYTES));
      }
    }
  }

  boolean has(MessageType kind) {
    return raw(kind).findAny().isPresent();
  }

  List<ByteBuffer> bodies(MessageType kind) {
    return raw(kind).map(raw -> raw.body().duplicate().order(ByteOrder.LITTLE_ENDIAN)).toList();
  }

  /** The first message of this kind. One that is shared, as a named type is, lies elsewhere. */
  <T extends Message> Optional<T> find(MessageType kind, Class<T> type) {
    return raw(kind)
        .findFirst()
        .map(raw -> (raw.flags() & SHARED) == 0 ? raw : shared(raw, kind))
        .filter(raw -> kind != MessageType.DATATYPE || raw.body().remaining() <= LONGEST_TYPE)
        .map(raw -> type.cast(parse(raw)));
  }

  <T extends Message> T get(MessageType kind, Class<T> type) {
    return find(kind, type)
        .orElseThrow(() -> new IllegalArgumentException("a dataset lacks a part of its header"));
  }

  /** The bytes of a short attribute, as text. */
  Optional<String> attribute(String name) {
    return raw(MessageType.ATTRIBUTE)
        .filter(raw -> raw.body().remaining() <= LONGEST_TYPE)
        .filter(raw -> ISO_8859_1.decode(raw.body().duplicate()).toString().contains(name + '\0'))
        .map(raw -> (AttributeMessage) parse(raw))
        .filter(attribute -> attribute.getName().equals(name))
        .flatMap(attribute -> Stream.ofNullable(attribute.getDataBuffer()))
        .map(bytes -> ISO_8859_1.decode(bytes).toString().trim())
        .findFirst();
  }

  private long allowed(long length) {
    room -= length;
    require(length >= 0 && room >= 0, "a header claims over 8 MB");
    return length;
  }

  private void add(ByteBuffer block) {
    while (block.remaining() >= prefixBytes) {
      ByteBuffer prefix = take(block, prefixBytes);
      int code = (int) number(prefix, firstVersion ? 2 : 1);
      long length = number(prefix, 2);
      messages.add(new Raw(code, prefix.get(), take(block, length)));
      require(messages.size() <= MOST_MESSAGES, "a header has too many parts");
    }
  }

  private Stream<Raw> raw(MessageType kind) {
    return messages.stream().filter(raw -> raw.code() == kind.code);
  }

  private Raw shared(Raw pointer, MessageType kind) {
    ByteBuffer body = pointer.body().duplicate().order(ByteOrder.LITTLE_ENDIAN);
    long address = storage.address(body.position(body.get(0) == 1 ? 8 : 2));
    return new ObjectHeader(storage, address).raw(kind).findFirst().orElseThrow();
  }

  private Message parse(Raw raw) {
    ByteBuffer body = raw.body().duplicate();
    ByteBuffer framed = ByteBuffer.allocate(4 + body.remaining()).order(ByteOrder.LITTLE_ENDIAN);
    framed.put((byte) raw.code()).putShort((short) body.remaining()).put((byte) 0).put(body);
    return Message.readObjectHeaderV2Message(framed.flip(), storage, false);
  }
}
