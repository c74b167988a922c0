package io.srtl1.core.internal.kernel;

import static io.srtl1.core.internal.kernel.DoublePanels.vector;

import io.srtl1.core.internal.ComplexVector;

/**
 * What the paper's Algorithm 2 holds for each of some atoms, under its own names.
 *
 * @param correlation E^H t
 * @param gradient 2 grad g / rho2
 */
public record AtomState(
    ComplexVector correlation,
    ComplexVector gradient,
    ComplexVector x,
    ComplexVector z2,
    ComplexVector u2) {
  public AtomState(int atoms) {
    this(vector(atoms), vector(atoms), vector(atoms), vector(atoms), vector(atoms));
  }

  /** Takes over what an atom carries from one iteration to the next. */
  public void copy(int to, AtomState other, int from) {
    gradient.set(to, other.gradient.re()[from], other.gradient.im()[from]);
    z2.set(to, other.z2.re()[from], other.z2.im()[from]);
    u2.set(to, other.u2.re()[from], other.u2.im()[from]);
  }
}
