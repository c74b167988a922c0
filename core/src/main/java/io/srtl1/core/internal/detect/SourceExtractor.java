package io.srtl1.core.internal.detect;

import io.srtl1.core.internal.sparse.Solution;

/** Turns a sparse solution into detections. It holds one thread's scratch space. */
public interface SourceExtractor {
  /** The sources in an input, which is not all zeros. */
  SourceFit extract(SolverInput observed, Solution solution);

  /** Whether it plainly holds no source, so that the sparse solver need not run. */
  default boolean isEmpty(SolverInput observed) {
    return false;
  }
}
