package io.srtl1.simulator.internal.radar;

/**
 * One reflecting point of a body, as the radar sees it in one frame.
 *
 * @param radialVelocityMps positive when receding
 * @param amplitude of its echo in each channel
 */
public record Scatterer(
    long targetId,
    double angleDeg,
    double rangeM,
    double radialVelocityMps,
    double amplitude,
    double phaseDeg) {}
