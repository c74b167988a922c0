// The shapes of what the server sends. Only the type checker reads this file.

/**
 * A detection, or a true source. In a radar frame it has its range and speed.
 * @typedef {object} Point
 * @property {number} angleDeg
 * @property {number} [elevationDeg]
 * @property {number} [rangeM]
 * @property {number} [radialVelocityMps]
 * @property {number} [snrDb]
 * @property {number} [targetId]
 */

/**
 * @typedef {object} Row
 * @property {number} at when it arrived, in milliseconds since the epoch
 * @property {string} capturedAt
 * @property {Point[]} detections
 * @property {number[] | null} truthDeg
 */

/**
 * @typedef {object} RadarFrame
 * @property {string} [number]
 * @property {number} cells
 * @property {number} points
 * @property {{rangeM: number | null, radialVelocityMps: number | null}} [strongest] absent for a point cloud
 * @property {Point[]} [truth]
 */

/** @typedef {{row: Row, beam: {anglesDeg: number[]}, cellCount?: number, frame?: RadarFrame}} Detail */

/** @typedef {{trackId: number, coasting: boolean, angleDeg: number, xM?: number, yM?: number}} Place */

/**
 * A TrackedTarget, as in TrackEvent.avsc.
 * @typedef {Place & {ageSeconds: number} & Record<string, number | undefined>} Track
 */

/** @typedef {{at: number, capturedAt: string, scan: number, tracks: Place[]}} TrackRow */

/**
 * @typedef {object} View
 * @property {number} now the server's time
 * @property {number} [runBeganAt] when the sensor last started again, as with a replay
 * @property {Row[]} rows
 * @property {Detail | null} detail
 * @property {TrackRow[]} trackRows
 * @property {{at: number, capturedAt: string, scan: number, count: number, tracks: Track[]} | null} tracks
 */

/** @typedef {[number, number]} Pixel */

export {};
