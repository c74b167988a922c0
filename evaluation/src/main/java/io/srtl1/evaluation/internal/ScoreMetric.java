package io.srtl1.evaluation.internal;

import io.srtl1.core.internal.Score;
import java.util.Locale;

/** The paper's three families of curves. */
enum ScoreMetric {
  PD("Detection rate", "Pd", "%.3f"),
  PFA("False-alarm rate", "Pfa", "%.4f"),
  RMSE("Angle error", "RMSE, degrees", "%.3f");

  final String title;
  final String symbol;
  private final String pattern;

  ScoreMetric(String title, String symbol, String pattern) {
    this.title = title;
    this.symbol = symbol;
    this.pattern = pattern;
  }

  double of(Score score) {
    return switch (this) {
      case PD -> score.pd();
      case PFA -> score.pfa();
      case RMSE -> score.rmseDeg();
    };
  }

  /** The figure as a table shows it. */
  String text(Score score) {
    return Double.isNaN(of(score)) ? "-" : Formatting.format(pattern, of(score));
  }

  /** The name in files. */
  String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
