package io.srtl1.core.internal.detect;

import io.srtl1.core.internal.ComplexVector;
import io.srtl1.core.internal.sparse.Solution;

/** Turns a sparse solution into detections. It holds one thread's scratch space. */
public interface SourceExtractor {
  /** The sources in y, which is not all zeros. */
  SourceFit extract(ComplexVector y, Solution solution);
}
