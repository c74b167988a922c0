package io.srtl1.radar.internal.capture;

import io.srtl1.fmcw.internal.FrameSource;
import io.srtl1.fmcw.internal.RawFrame;
import io.srtl1.fmcw.internal.Schedule;
import io.srtl1.radar.internal.Dca1000;
import io.srtl1.radar.internal.packet.FrameDecoder;
import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/** The frames of a file that holds samples and nothing else. */
final class PlainFrames implements FrameSource {
  private final StoredWords words;
  private final long start;
  private final FrameDecoder decoder;
  private final Schedule schedule;
  private final long frames;
  private long number;

  PlainFrames(StoredWords words, long start, FrameDecoder decoder, Schedule schedule) {
    this.words = words;
    this.start = start;
    this.decoder = decoder;
    this.schedule = schedule;
    frames = (words.bytes() - start) / decoder.frameBytes();
  }

  /** A file has no times, so its frames are a period apart from 1970-01-01. */
  static Instant time(long frame, Schedule schedule) {
    return Instant.EPOCH.plus(Math.round(frame * schedule.framePeriodS() * 1e6), ChronoUnit.MICROS);
  }

  @Override
  public @Nullable RawFrame next() throws IOException {
    if (number == frames) {
      return null;
    }
    byte[] bytes = decoder.buffer();
    if (words.read(start + number * bytes.length, bytes) < bytes.length) {
      throw new IOException(
          "The capture became shorter while it was read, at frame " + number + ".");
    }
    RawFrame frame = decoder.decode(number, time(number, schedule), bytes, zeroFilled(bytes));
    number++;
    return frame;
  }

  @Override
  public long expected() {
    return frames;
  }

  @Override
  public void close() {}

  /** The card's software writes zeros for a lost packet. No receiver is silent for half as long. */
  private static float zeroFilled(byte[] bytes) {
    int least = Math.min(Dca1000.PAYLOAD_BYTES / 2, bytes.length);
    int lost = 0;
    for (int at = 0; at < bytes.length; at += least) {
      int from = at;
      while (from > 0 && bytes[at] == 0 && bytes[from - 1] == 0) {
        from--;
      }
      while (at < bytes.length && bytes[at] == 0) {
        at++;
      }
      lost += at - from >= least ? at - from : 0;
    }
    return (float) lost / bytes.length;
  }
}
