package io.srtl1.core.internal;

import io.srtl1.core.internal.kernel.KernelChoice;

/** Lets the SIMD code of other modules follow the choice that is made for the solver's. */
public final class Simd {
  private Simd() {}

  /** Whether the Vector API is there, and compiles to the CPU's own instructions. */
  public static boolean isUsable() {
    return KernelChoice.isSimd();
  }
}
