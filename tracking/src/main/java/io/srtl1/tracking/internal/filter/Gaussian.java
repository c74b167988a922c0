package io.srtl1.tracking.internal.filter;

import io.srtl1.tracking.internal.Stored;
import io.srtl1.tracking.internal.filter.Echo.Component;
import java.io.DataInput;
import java.io.IOException;
import java.util.Arrays;

/** A constant-velocity Kalman filter. Its state is the position's axes, then the velocity's. */
final class Gaussian {
  private final Space space;
  private final int axes;
  private final int size;
  private final double[] mean;
  private final double[] covariance;

  Gaussian(Space space) {
    this.space = space;
    axes = space.axes;
    size = 2 * axes;
    mean = new double[size];
    covariance = new double[size * size];
  }

  /** At the place of one observation, with a velocity of 0 +- speedStd before any radial speed. */
  static Gaussian at(Echo first, Extent extent, double speedStd) {
    Gaussian state = new Gaussian(first.space());
    int size = state.size;
    for (int i = state.axes; i < size; i++) {
      state.covariance[i * size + i] = speedStd * speedStd;
    }
    for (Component part : first.components()) {
      double variance = part.variance() + extent.variance(part);
      if (part.ofVelocity()) {
        state.correct(part, variance);
        continue;
      }
      double[] h = part.direction();
      for (int i = 0; i < state.axes; i++) {
        state.mean[i] += h[i] * part.value();
        for (int j = 0; j < state.axes; j++) {
          state.covariance[i * size + j] += h[i] * h[j] * variance;
        }
      }
    }
    return state;
  }

  Gaussian copy() {
    Gaussian copy = new Gaussian(space);
    System.arraycopy(mean, 0, copy.mean, 0, size);
    System.arraycopy(covariance, 0, copy.covariance, 0, size * size);
    return copy;
  }

  /** Moves on by dt, under white acceleration that adds q to the velocity's variance a second. */
  void predict(double dt, double q) {
    for (int i = 0; i < axes; i++) {
      mean[i] += dt * mean[axes + i];
      for (int j = 0; j < size; j++) {
        covariance[i * size + j] += dt * covariance[(axes + i) * size + j];
      }
    }
    for (int i = 0; i < axes; i++) {
      for (int j = 0; j < size; j++) {
        covariance[j * size + i] += dt * covariance[j * size + axes + i];
      }
    }
    for (int i = 0; i < axes; i++) {
      int v = axes + i;
      covariance[i * size + i] += q * dt * dt * dt / 3;
      covariance[i * size + v] += q * dt * dt / 2;
      covariance[v * size + i] += q * dt * dt / 2;
      covariance[v * size + v] += q * dt;
    }
    mean[0] = space.difference(0, mean[0], 0);
  }

  /** The Kalman update for one component that was measured with this variance. */
  void correct(Component part, double noise) {
    int from = part.ofVelocity() ? axes : 0;
    double[] gain = new double[size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < axes; j++) {
        gain[i] += covariance[i * size + from + j] * part.direction()[j];
      }
    }
    double total = variance(part.direction(), part.ofVelocity()) + noise;
    double step = innovation(part) / total;
    for (int i = 0; i < size; i++) {
      mean[i] += gain[i] * step;
      for (int j = 0; j < size; j++) {
        covariance[i * size + j] -= gain[i] * gain[j] / total;
      }
    }
  }

  /** Becomes the Gaussian with the moments of a mixture, in which the other has this share. */
  void blend(Gaussian other, double share) {
    double[] gap = new double[size];
    for (int i = 0; i < size; i++) {
      gap[i] = space.difference(i, other.mean[i], mean[i]);
      mean[i] += share * gap[i];
    }
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        int at = i * size + j;
        covariance[at] +=
            share * (other.covariance[at] - covariance[at] + (1 - share) * (gap[i] * gap[j]));
      }
    }
  }

  /** Deviations that differ by many powers of ten can make the covariance overflow. */
  boolean isSound() {
    double sum = 0;
    for (int i = 0; i < size; i++) {
      sum += Math.abs(mean[i]) + Math.abs(covariance[i * size + i]);
    }
    return sum < 1e100;
  }

  double innovation(Component part) {
    double gap = part.value() - along(part.direction(), part.ofVelocity());
    return part.wraps() ? Space.wrap(gap) : gap;
  }

  /** The position or the velocity along a direction. */
  double along(double[] direction, boolean ofVelocity) {
    int from = ofVelocity ? axes : 0;
    double sum = 0;
    for (int i = 0; i < axes; i++) {
      sum += direction[i] * mean[from + i];
    }
    return sum;
  }

  /** x, y and z. An axis that the space lacks is 0. */
  double[] place() {
    return Arrays.copyOf(Arrays.copyOf(mean, axes), 3);
  }

  /** The same, so many seconds from now. */
  double[] place(double seconds) {
    double[] place = place();
    for (int i = 0; i < axes; i++) {
      place[i] += seconds * mean[axes + i];
    }
    return place;
  }

  /** Over the ground, as are the next two. */
  double speed() {
    double x = along(Space.X, true);
    double y = along(Space.Y, true);
    return Math.sqrt(x * x + y * y);
  }

  /** The deviation of the place. */
  double doubt() {
    return Math.sqrt(variance(Space.X, false) + variance(Space.Y, false));
  }

  double distance(Gaussian other) {
    double x = mean[0] - other.mean[0];
    double y = mean[1] - other.mean[1];
    return Math.sqrt(x * x + y * y);
  }

  /** Stands still, with a place that is in no more doubt than this. */
  void stop(double placeStd, double speedStd) {
    double[] before = covariance.clone();
    Arrays.fill(covariance, 0);
    for (int i = 0; i < axes; i++) {
      mean[axes + i] = 0;
      covariance[i * size + i] = Math.min(before[i * size + i], placeStd * placeStd);
      covariance[(axes + i) * size + axes + i] = speedStd * speedStd;
    }
  }

  /** The variance of {@link #along}. */
  double variance(double[] direction, boolean ofVelocity) {
    int from = ofVelocity ? axes : 0;
    double sum = 0;
    for (int i = 0; i < axes; i++) {
      for (int j = 0; j < axes; j++) {
        sum += direction[i] * direction[j] * covariance[(from + i) * size + from + j];
      }
    }
    return Math.max(0, sum);
  }

  void write(Stored.Output out) {
    for (double value : mean) {
      out.writeDouble(value);
    }
    for (double value : covariance) {
      out.writeDouble(value);
    }
  }

  void read(DataInput in) throws IOException {
    for (int i = 0; i < mean.length; i++) {
      mean[i] = in.readDouble();
    }
    for (int i = 0; i < covariance.length; i++) {
      covariance[i] = in.readDouble();
    }
  }
}
