package io.srtl1.fmcw.internal;

import java.time.Instant;
import java.util.List;

/**
 * What one frame holds.
 *
 * @param cells by rising range
 * @param surplus how many weaker cells were left out, past the limit for a frame
 * @param clipped how many of its ADC values are at full scale
 * @param mirrored whether its echoes lie where I and Q the wrong way round would put them
 * @param wrapped whether a still echo in the last range bins was left out as leakage
 * @param power the mean power of the channels, by range bin and then by Doppler bin. Both axes are
 *     in the FFT's order, and cover the radar's range span and speed span. It is empty unless it
 *     was asked for.
 */
public record FrameCells(
    long number,
    Instant time,
    float loss,
    List<RangeDopplerCell> cells,
    int surplus,
    int clipped,
    boolean mirrored,
    boolean wrapped,
    float[][] power) {}
