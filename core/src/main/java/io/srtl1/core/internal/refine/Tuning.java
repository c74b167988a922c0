package io.srtl1.core.internal.refine;

/**
 * The constants of source counting that no formula gives. All were tuned on simulated scenes, and
 * none was fitted to measured data. Each group says what it was tuned for.
 *
 * <p>Those that the refined profile uses are frozen, since it keeps its answers bit for bit.
 */
final class Tuning {
  // Thresholds, in both profiles: for a right count in simple scenes, and for the detection rate in
  // the paper's scenes of ten sources.

  /** Up to this many sources, each is held to the false-alarm setting. */
  static final int STRICT_SOURCES = 4;

  /** Each source past that may be a ghost this many times as often as the one before, */
  static final double GHOST_GROWTH = 3;

  /** up to this many times the setting, */
  static final double MOST_GHOST_GROWTH = 30;

  /** and up to this many expected ghosts. */
  static final double MOST_GHOSTS = 1.3;

  /** Against a known noise, missed sources do not raise the threshold, so less growth serves. */
  static final double MOST_GHOST_GROWTH_IN_KNOWN_NOISE = 9;

  // The search, in both profiles: for speed, on the same scenes.

  /** A new atom is fitted in full if its first step predicts this share of its threshold, */
  static final double LEAST_PREDICTED_SHARE = 0.7;

  /** or this fall in ln(misfit): a close pair shows its full fall only after several steps. */
  static final double SUFFICIENT_LOG_FALL = 0.5;

  /** An atom whose power is under this share of its threshold is dropped without a refit. */
  static final double NEGLIGIBLE_SHARE = 0.5;

  /** The search goes on only if a change lowers the misfit by this factor, which is 2%. */
  static final double CLEAR_IMPROVEMENT = StrictMath.exp(-0.02);

  /** A second attempt needs more peaks than this, */
  static final int FEW_PEAKS = 3;

  /** and a model that leaves this many times their misfit, */
  static final double RETRY_MISFIT_RATIO = 2;

  /** and more than one part in this many of the energy. */
  static final double RETRY_ENERGY_PARTS = 50;

  /** It adds this many atoms to the peaks before it tests any. */
  static final int EXTRA_ATOMS = 4;

  // A crowd of faint sources, in the field profile: for the detection rate in the paper's scenes at
  // high noise. The two rates allow about two ghosts in a snapshot.

  /** Among faint sources, each may be a ghost this many times as often as the setting says, */
  static final double GHOST_GROWTH_AMONG_FAINT = 270;

  /** up to this many expected ghosts. */
  static final double MOST_GHOSTS_AMONG_FAINT = 2.7;

  /** This many sources are no sign of a crowd, however faint they are. */
  static final int FEW_SOURCES = 3;

  /** A source is faint if it explains under this many times its threshold. */
  static final double FAINT_RATIO = 3;

  /** Several sources under this many times their threshold suggest more that are below it. */
  static final double WEAK_RATIO = 6;

  // Model error, in the field profile: on arrays with simulated gain and phase errors.

  /** An array that is worse than stated is still taken to get no more than this share wrong. */
  static final double WORST_MODEL_ERROR = 0.1;

  /** A wave's model error is smooth, so it averages out over no more elements than this. */
  static final int INDEPENDENT_ERRORS = 8;

  /** A full model leaves a source if its misfit passes the noise's by this many deviations. */
  static final double CROWDED_DEVIATIONS = 3;

  /** An alias is listed if it explains at most this many noise variances less than its source, */
  static final double ALIAS_NOISE_MARGIN = 4;

  /** plus the model error, which is taken as at least this share. */
  static final double LEAST_ALIAS_MARGIN = 1e-3;

  // Further starts, in the field profile: for close pairs, and for crowded scenes at low noise.

  /** In a scene of up to this many sources, each is also tried as a close pair, */
  static final int MOST_TO_SPLIT = 4;

  /** at most this far to either side. */
  static final double WIDEST_SPLIT_DEG = 15;

  /** A model with over this share of the most sources may be filled with wrong atoms. */
  static final double NEARLY_FULL = 0.75;

  // Short cuts, in the field profile: for speed.

  /** Against a given noise, a new atom's first step must predict this share of its threshold. */
  static final double LEAST_PREDICTED_SHARE_IN_KNOWN_NOISE = 0.85;

  /** A new atom is tried only if the residual's beam holds up to this share of its threshold. */
  static final double LEAST_BEAM_SHARE = 0.5;

  /** The penalty shrinks a peak, so it is fitted if it has this share of the lowest threshold. */
  static final double LEAST_PEAK_SHARE = 0.15;

  /** During the search, a fit may stop short by this share of the model error's energy. */
  static final double TOLERANCE_SHARE = 0.2;

  /** No wave explains this many times what the beamformer's peak suggests. */
  static final double WAVE_MARGIN = 1.5;

  private Tuning() {}
}
