package io.srtl1.radar.internal.capture;

import static io.srtl1.radar.internal.layout.IdleLanes.GROUP_BYTES;

import io.srtl1.radar.internal.layout.CaptureFit;
import io.srtl1.radar.internal.layout.IdleLanes;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The words of a file of bare samples from one byte on, without those of idle lanes. */
record StoredWords(SplitFile file, long first, @Nullable IdleLanes idle)
    implements CaptureFit.Words {
  private static final int LIVE_BYTES = GROUP_BYTES / 2;

  @Override
  public long bytes() {
    long stored = Math.max(0, file.bytes() - first);
    return idle == null ? stored : stored / GROUP_BYTES * LIVE_BYTES;
  }

  @Override
  public byte[] read(long from, int count) throws IOException {
    byte[] bytes = new byte[count];
    return Arrays.copyOf(bytes, read(from, bytes));
  }

  /** Returns how many bytes there were. */
  int read(long from, byte[] into) throws IOException {
    if (idle == null) {
      return file.read(first + from, into);
    }
    int skipped = (int) (from % LIVE_BYTES);
    byte[] groups = new byte[(into.length / LIVE_BYTES + 2) * GROUP_BYTES];
    int stored = file.read(first + from / LIVE_BYTES * GROUP_BYTES, groups);
    int count = Math.min(into.length, Math.max(0, stored / GROUP_BYTES * LIVE_BYTES - skipped));
    System.arraycopy(idle.dropFrom(groups), skipped, into, 0, count);
    return count;
  }

  @Override
  public long placeInFile(long index) {
    return first + (idle == null ? index : 2 * index);
  }
}
