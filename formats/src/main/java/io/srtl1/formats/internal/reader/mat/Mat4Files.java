package io.srtl1.formats.internal.reader.mat;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.srtl1.formats.internal.Refusal;
import io.srtl1.formats.internal.reader.VariableList;
import io.srtl1.formats.internal.table.Encoding;
import io.srtl1.formats.internal.table.NumberType;
import io.srtl1.formats.internal.table.Numbers;
import io.srtl1.formats.internal.table.Variable;
import io.srtl1.formats.internal.table.Variable.Numeric;
import io.srtl1.formats.internal.table.Variable.Other;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads MAT files of version 4: for each matrix five integers, a name, and its numbers. */
public final class Mat4Files {
  private static final int HEADER_BYTES = 20;
  private static final List<NumberType> TYPES =
      List.of(
          NumberType.F8, NumberType.F4, NumberType.I4, NumberType.I2, NumberType.U2, NumberType.U1);

  /** The code's decimal digits are the byte order, 0, the type, and full, text or sparse. */
  private record Head(
      ByteOrder order, int code, int rows, int columns, int imaginary, int nameBytes) {
    static Optional<Head> of(ByteBuffer bytes) {
      return Stream.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)
          .filter(order -> bytes.limit() >= HEADER_BYTES)
          .map(order -> bytes.duplicate().order(order))
          .map(
              in ->
                  new Head(
                      in.order(), in.getInt(), in.getInt(), in.getInt(), in.getInt(), in.getInt()))
          .filter(Head::isValid)
          .findFirst();
    }

    private boolean isValid() {
      boolean known =
          code >= 0
              && code / 100 == (order == ByteOrder.BIG_ENDIAN ? 10 : 0)
              && code / 10 % 10 < TYPES.size()
              && code % 10 <= 2;
      return known
          && rows >= 0
          && columns >= 0
          && (long) rows * columns < 1L << 50
          && imaginary >>> 1 == 0
          && nameBytes > 1
          && nameBytes <= VariableList.LONGEST_NAME;
    }

    Encoding encoding() {
      return new Encoding(TYPES.get(code / 10 % 10), order, false);
    }

    long partBytes() {
      return (long) rows * columns * encoding().bytes();
    }
  }

  private Mat4Files() {}

  /** The format has no signature, so this asks for a valid header and a name that ends. */
  public static boolean startsOne(String start) {
    return Head.of(ISO_8859_1.encode(start))
        .filter(head -> start.indexOf('\0', HEADER_BYTES) == HEADER_BYTES + head.nameBytes() - 1)
        .isPresent();
  }

  public static List<Variable> read(Path file) throws IOException {
    VariableList variables = new VariableList(file);
    try (FileChannel channel = FileChannel.open(file)) {
      ByteBuffer bytes = ByteBuffer.allocate(HEADER_BYTES + VariableList.LONGEST_NAME);
      for (long at = 0; channel.read(bytes.clear(), at) > 0; ) {
        Head head =
            Head.of(bytes.flip())
                .orElseThrow(() -> Refusal.of(file, "is a damaged MAT file of version 4."));
        long start = at + HEADER_BYTES + head.nameBytes();
        long claimed = head.partBytes() * (1 + head.imaginary());
        if (claimed > channel.size() - start) {
          throw Refusal.cutShort(file, claimed, Math.max(0, channel.size() - start));
        }
        String name = UTF_8.decode(bytes.slice(HEADER_BYTES, head.nameBytes() - 1)).toString();
        variables.add(variable(file, name, head, start));
        at = start + claimed;
      }
    }
    return variables.toList();
  }

  private static Variable variable(Path file, String name, Head head, long start) {
    if (head.code() % 10 != 0) {
      return Other.ofMatlabClass(name, head.code() % 10 == 1 ? "char" : "sparse");
    }
    long bytes = head.partBytes();
    boolean complex = head.imaginary() == 1;
    return new Numeric(
        name,
        new long[] {head.rows(), head.columns()},
        complex,
        true,
        head.encoding().type(),
        () -> {
          Numbers re = Numbers.map(file, start, bytes, head.encoding());
          return complex
              ? Numbers.interleaved(re, Numbers.map(file, start + bytes, bytes, head.encoding()))
              : re;
        });
  }
}
