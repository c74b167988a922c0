package io.srtl1.processor;

import io.srtl1.schemas.Snapshot;

/**
 * A snapshot that gave no event, and why.
 *
 * @param reason a short label that suits a metric: that of a {@link
 *     io.srtl1.detector.RejectedSnapshotException.Reason}, or {@code solver-error} for a bug
 * @param detail a sentence for people, which may quote the snapshot's text
 */
public record RejectedSnapshot(Snapshot snapshot, String reason, String detail) {}
