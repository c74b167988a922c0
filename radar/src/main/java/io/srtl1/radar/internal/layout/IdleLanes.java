package io.srtl1.radar.internal.layout;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import io.srtl1.fmcw.internal.SampleLayout;
import java.nio.ByteBuffer;
import java.nio.ShortBuffer;
import java.util.Optional;

/**
 * A card that records four lanes of a chip with two fills half of its words with a constant.
 *
 * @param places a bit for each idle word in a group of eight
 */
public record IdleLanes(int places, int word) {
  public static final int GROUP_BYTES = 16;

  private static final int LEAST_GROUPS = 64;
  private static final int MOST_GROUPS = 8192;

  /**
   * A chip with four lanes sends zeros on those of its receivers that are off, which is no fault.
   */
  public static Optional<IdleLanes> in(byte[] start, SampleLayout stated) {
    int receivers = stated.radar().schedule().receivers().length;
    return filledWith(-1, start)
        .filter(idle -> stated.lanes() == 2 || receivers > 2)
        .or(() -> filledWith(0, start).filter(idle -> stated.lanes() == 2 && receivers != 2));
  }

  public String cause() {
    return "Half of the words are %s, as when the card records four lanes of a chip with two."
        .formatted(word);
  }

  /** The other words of these whole groups. */
  public byte[] dropFrom(byte[] groups) {
    byte[] live = new byte[groups.length / GROUP_BYTES * GROUP_BYTES / 2];
    for (int from = 0, to = 0; to < live.length; from++) {
      if (((places >> (from / 2 % 8)) & 1) == 0) {
        live[to++] = groups[from];
      }
    }
    return live;
  }

  private static Optional<IdleLanes> filledWith(int idle, byte[] start) {
    ShortBuffer words = ByteBuffer.wrap(start).order(LITTLE_ENDIAN).asShortBuffer();
    int groups = Math.min(MOST_GROUPS, start.length / GROUP_BYTES);
    int places = 0xff;
    for (int i = 0; i < 8 * groups; i++) {
      // A lost packet is zeros in every place.
      if (words.get(i) != idle && words.get(i) != 0) {
        places &= ~(1 << (i % 8));
      }
    }
    boolean found = groups >= LEAST_GROUPS && Integer.bitCount(places) == 4;
    for (int i = Integer.numberOfTrailingZeros(places); found && i < 8 * groups; i += 8) {
      if (words.get(i) == idle) {
        return Optional.of(new IdleLanes(places, idle));
      }
    }
    return Optional.empty();
  }
}
