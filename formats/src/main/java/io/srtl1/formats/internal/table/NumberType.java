package io.srtl1.formats.internal.table;

import io.jhdf.object.datatype.FloatingPoint;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;

/** How one real number is stored. The names are NumPy's: a kind, and a size in bytes. */
public enum NumberType {
  F2(2),
  F4(4),
  F8(8),
  I1(1),
  I2(2),
  I4(4),
  I8(8),
  U1(1),
  U2(2),
  U4(4),
  U8(8);

  private final int bytes;

  NumberType(int bytes) {
    this.bytes = bytes;
  }

  /** The type of this kind ({@code f}, {@code i} or {@code u}) and size, if there is one. */
  public static Optional<NumberType> of(char kind, int bytes) {
    return Arrays.stream(values())
        .filter(type -> type.name().equalsIgnoreCase("" + kind + bytes))
        .findFirst();
  }

  public int bytes() {
    return bytes;
  }

  public boolean isUnsigned() {
    return name().startsWith("U");
  }

  double read(ByteBuffer buffer, int at) {
    return switch (this) {
      case F2 -> FloatingPoint.toFloat(buffer.getShort(at));
      case F4 -> buffer.getFloat(at);
      case F8 -> buffer.getDouble(at);
      case I1 -> buffer.get(at);
      case I2 -> buffer.getShort(at);
      case I4 -> buffer.getInt(at);
      case I8 -> (double) buffer.getLong(at);
      case U1 -> Byte.toUnsignedInt(buffer.get(at));
      case U2 -> Short.toUnsignedInt(buffer.getShort(at));
      case U4 -> (double) Integer.toUnsignedLong(buffer.getInt(at));
      case U8 -> (buffer.getLong(at) >>> 1) * 2.0 + (buffer.getLong(at) & 1);
    };
  }
}
