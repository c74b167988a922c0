package io.srtl1.radar.internal.support;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** Writes frames as TI's demos send them. */
public final class DemoFrames {
  private DemoFrames() {}

  /** A frame of SDK 3 with one point, at 15.3 dB. */
  public static byte[] sdk3(int number, float x, float y, float z, float speed) {
    return frame(
        40, number, tlv(1, x, y, z, speed), tlv(7, (short) 153, (short) 400), tlv(6, 1, 2, 3));
  }

  /** The header's size says which firmware it is. Padding is not zero. */
  public static byte[] frame(int headerBytes, int number, byte[]... tlvs) {
    boolean peopleCounting = headerBytes == 48;
    int used = headerBytes + join(tlvs).length;
    byte[] bytes = new byte[peopleCounting ? used : (used + 31) / 32 * 32];
    Arrays.fill(bytes, used, bytes.length, (byte) 0x5a);
    ByteBuffer frame = ByteBuffer.wrap(bytes).order(LITTLE_ENDIAN);
    frame.putLong(0x0708050603040102L).putInt(0x03050004).putInt(bytes.length);
    frame.putInt(0xA6843).putInt(number).putInt(123_456_789).putInt(1);
    frame.putInt(32, peopleCounting ? 7000 : tlvs.length);
    if (peopleCounting) {
      frame.putShort(44, (short) tlvs.length);
    }
    frame.position(headerBytes);
    for (byte[] tlv : tlvs) {
      int lengthAt = frame.position() + 4;
      frame.put(tlv).putInt(lengthAt, peopleCounting ? tlv.length : tlv.length - 8);
    }
    return bytes;
  }

  /** Each value is written in the size of its Java type. */
  public static byte[] tlv(int type, Number... values) {
    ByteBuffer bytes = ByteBuffer.allocate(8 + 4 * values.length).order(LITTLE_ENDIAN);
    bytes.putInt(type).putInt(0);
    for (Number value : values) {
      if (value instanceof Float) {
        bytes.putFloat(value.floatValue());
      } else if (value instanceof Short) {
        bytes.putShort(value.shortValue());
      } else if (value instanceof Byte) {
        bytes.put(value.byteValue());
      } else {
        bytes.putInt(value.intValue());
      }
    }
    return Arrays.copyOf(bytes.array(), bytes.position());
  }

  public static byte[] join(byte[]... parts) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    Arrays.stream(parts).forEach(all::writeBytes);
    return all.toByteArray();
  }
}
