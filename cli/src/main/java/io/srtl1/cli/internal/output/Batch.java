package io.srtl1.cli.internal.output;

import java.util.List;

/**
 * What came of some consecutive snapshots.
 *
 * @param text the events, formatted
 * @param spectra if they are kept, a row for each snapshot; a rejected one's row is NaN
 * @param rejections a sentence for each snapshot that could not be solved
 */
public record Batch(
    int snapshots, String text, double[] spectra, List<String> rejections, int poorFits) {}
