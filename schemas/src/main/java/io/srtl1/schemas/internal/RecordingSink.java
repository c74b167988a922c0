package io.srtl1.schemas.internal;

import java.io.IOException;

/** Where a recording's entries go. A snapshot comes before its truth and its event. */
public interface RecordingSink {
  void write(Entry entry) throws IOException;

  /** Makes what was written outlive a kill. */
  void flush() throws IOException;
}
