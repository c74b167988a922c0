package io.srtl1.fmcw.internal.cfar;

/**
 * A local maximum of the range-Doppler map, placed between the bins.
 *
 * @param rangeBin from -0.5 up to the number of bins
 * @param dopplerBin signed
 * @param dopplerIndex the whole Doppler bin that holds it, in the FFT's order
 * @param power the mean over the channels, at the top of the peak
 * @param noise in one channel
 */
public record Peak(
    double rangeBin, double dopplerBin, int dopplerIndex, double power, double noise) {}
