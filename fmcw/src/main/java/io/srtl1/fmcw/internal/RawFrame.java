package io.srtl1.fmcw.internal;

import java.time.Instant;

/**
 * One frame as the ADC gave it.
 *
 * @param loss the share of its samples that were lost, and read as 0
 */
public record RawFrame(long number, Instant time, float loss, AdcSamples samples) {}
