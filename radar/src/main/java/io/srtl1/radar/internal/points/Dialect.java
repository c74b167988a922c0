package io.srtl1.radar.internal.points;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The ways in which TI's firmware lays out a frame: a header, and then TLVs. Commonest first. */
enum Dialect {
  /** The SDKs' own demos, and the later people trackers. */
  USUAL(40),
  /** SDK 1.x on the xWR14 has no subframe number. */
  XWR14(36),
  /** It adds the number of static points. */
  AREA_SCANNER(44),
  /** The 3D people counting of toolbox 4. A TLV's length counts its own type and length. */
  PEOPLE_COUNTING(48);

  record Tlv(int type, ByteBuffer payload) {}

  static final int SHORTEST_HEADER = 36;

  private static final int TLV_HEADER = 8;
  private static final int MOST_PADDING = 31;

  private final int headerBytes;

  Dialect(int headerBytes) {
    this.headerBytes = headerBytes;
  }

  /** Null unless, read in this dialect, they fill the frame up to its padding. */
  @Nullable List<Tlv> tlvs(ByteBuffer frame) {
    if (frame.limit() < headerBytes) {
      return null;
    }
    List<Tlv> tlvs = new ArrayList<>();
    int at = headerBytes;
    long count =
        this == PEOPLE_COUNTING ? frame.getChar(44) : Integer.toUnsignedLong(frame.getInt(32));
    while (tlvs.size() < count) {
      if (frame.limit() - at < TLV_HEADER) {
        return null;
      }
      int type = frame.getInt(at);
      int length = frame.getInt(at + 4) - (this == PEOPLE_COUNTING ? TLV_HEADER : 0);
      at += TLV_HEADER;
      if (type == 0 || length < 0 || length > frame.limit() - at) {
        return null;
      }
      tlvs.add(new Tlv(type, frame.slice(at, length).order(LITTLE_ENDIAN)));
      at += length;
    }
    return frame.limit() - at <= MOST_PADDING ? tlvs : null;
  }
}
