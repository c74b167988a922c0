package io.srtl1.radar.internal;

/** The data packets of TI's DCA1000 capture card, as its user's guide (SPRUIJ4) gives them. */
public final class Dca1000 {
  public static final int DATA_PORT = 4098;

  /** A sequence number of 4 bytes and a byte count of 6. */
  public static final int HEADER_BYTES = 10;

  public static final int PAYLOAD_BYTES = 1456;

  /** What is counted while packets are made into frames. */
  public enum Count {
    PACKETS,
    /** Too short, too long, or far from the packets before and after it. */
    STRAY_PACKETS,
    /** A repeat, or too late for its frame. */
    LATE_PACKETS,
    LOST_BYTES,
    /** The byte count began again, as it does with each new capture. */
    RESTARTS
  }

  private Dca1000() {}
}
