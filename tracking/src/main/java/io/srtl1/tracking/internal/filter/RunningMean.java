package io.srtl1.tracking.internal.filter;

import io.srtl1.tracking.internal.Stored;
import java.io.DataInput;
import java.io.IOException;

/** The mean of a prior and all values so far, which starts to forget once its memory is full. */
final class RunningMean {
  private double mean;
  private double count;

  /** The prior counts as so many values. */
  RunningMean(double prior, double count) {
    mean = prior;
    this.count = count;
  }

  double mean() {
    return mean;
  }

  /** The memory is a number of values. */
  void add(double value, double memory) {
    count = Math.min(count + 1, memory);
    mean += (value - mean) / count;
  }

  void write(Stored.Output out) {
    out.writeDouble(mean);
    out.writeDouble(count);
  }

  void read(DataInput in) throws IOException {
    mean = in.readDouble();
    count = in.readDouble();
  }
}
