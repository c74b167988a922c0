package io.srtl1.core;

import io.srtl1.core.internal.sparse.Convergence;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** How the sparse solver ended, and what the detection test assumed. Immutable. */
public final class Diagnostics {
  private final boolean crowded;
  private final OptionalDouble knownNoiseVariance;
  private final OptionalDouble modelErrorDb;
  private final Convergence convergence;

  Diagnostics(
      boolean crowded,
      OptionalDouble knownNoiseVariance,
      OptionalDouble modelErrorDb,
      Convergence convergence) {
    this.crowded = crowded;
    this.knownNoiseVariance = knownNoiseVariance;
    this.modelErrorDb = modelErrorDb;
    this.convergence = convergence;
  }

  /** Whether the scene has more sources than the array can hold. The strongest are then given. */
  public boolean crowded() {
    return crowded;
  }

  /** The noise that sources were tested against: given, or measured in a pooled block. */
  public OptionalDouble knownNoiseVariance() {
    return knownNoiseVariance;
  }

  /** The model error that was allowed for, if any. */
  public OptionalDouble modelErrorDb() {
    return modelErrorDb;
  }

  /** The sparse solver's loss plus penalty, over that of the empty solution. Lower is better. */
  public double objective() {
    return convergence.objective();
  }

  /** How far its last iterate is from meeting ADMM's constraints, over the snapshot's norm. */
  public double primalResidual() {
    return convergence.primalResidual();
  }

  /** How far its solution still moved at the end, over the snapshot's norm. */
  public double dualResidual() {
    return convergence.dualResidual();
  }

  @Override
  public String toString() {
    return "Diagnostics[crowded=%s, knownNoiseVariance=%s, modelErrorDb=%s, %s]"
        .formatted(crowded, knownNoiseVariance, modelErrorDb, convergence);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Diagnostics && toString().equals(other.toString());
  }

  @Override
  public int hashCode() {
    return toString().hashCode();
  }
}
