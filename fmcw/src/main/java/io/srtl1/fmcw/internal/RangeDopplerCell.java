package io.srtl1.fmcw.internal;

/**
 * A peak of the range-Doppler map, and what each channel holds there.
 *
 * @param radialVelocityMps positive when receding; NaN, like its deviation, if a frame has one loop
 * @param iq re and im of each channel, in ADC counts of the echo's amplitude
 * @param noiseVariance of one channel, in the units of iq squared
 */
public record RangeDopplerCell(
    double rangeM,
    double rangeStdM,
    double radialVelocityMps,
    double radialVelocityStdMps,
    float[] iq,
    double noiseVariance) {}
