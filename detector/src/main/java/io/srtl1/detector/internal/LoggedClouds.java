package io.srtl1.detector.internal;

import io.srtl1.schemas.PointCloud;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;

/**
 * A log of clouds is in order, even where its clock slips back a little. The tracker goes by time.
 */
public final class LoggedClouds {
  /** A longer step back in time is a restart. */
  private static final Duration LONGEST_SLIP = Duration.ofSeconds(1);

  private final Map<String, Instant> lastTimes = new HashMap<>();

  /** The log's next cloud, with the time of the one before if the clock has slipped. */
  public PointCloud inOrder(PointCloud cloud) {
    Instant time = cloud.getCapturedAt();
    Instant last = lastTimes.getOrDefault(cloud.getSensorId(), time);
    boolean slips = time.isBefore(last) && time.isAfter(last.minus(LONGEST_SLIP));
    lastTimes.put(cloud.getSensorId(), slips ? last : time);
    return slips ? PointCloud.newBuilder(cloud).setCapturedAt(last).build() : cloud;
  }
}
