package io.srtl1.tracking.internal;

import io.srtl1.tracking.Track;
import java.util.List;

/**
 * The tracks after one scan.
 *
 * @param number counts the sensor's scans since its tracker began, from 0
 * @param first the scan's first part
 * @param parts how many parts it was made of
 */
public record TrackedScan(long number, ScanPart first, int parts, List<Track> tracks) {}
