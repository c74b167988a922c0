/**
 * Follows targets from one scan of a sensor to the next.
 *
 * <pre>{@code
 * Tracker tracker = new Tracker(TrackerSettings.defaults());
 * List<Track> tracks = tracker.update(time, List.of(Observation.bearing(12.5, 0.2)));
 * }</pre>
 *
 * <p>This package is the library's supported surface. Packages named {@code internal} may change in
 * any release.
 */
package io.srtl1.tracking;
