package io.srtl1.tracking.internal;

import io.srtl1.core.internal.Cell;
import io.srtl1.core.internal.Point;
import io.srtl1.tracking.Track;
import java.util.List;
import java.util.Set;

/**
 * The tracks after one scan.
 *
 * @param number counts the sensor's scans since its tracker began, from 0
 * @param first the scan's first cell, without its points
 * @param cells how many cells it was made of
 * @param settings those that it was tracked with, as {@link ScanSettings#parse} reads them
 */
public record TrackedScan(
    long number,
    Cell<Point> first,
    int cells,
    List<Track> tracks,
    String settings,
    Set<Warning> warnings) {}
