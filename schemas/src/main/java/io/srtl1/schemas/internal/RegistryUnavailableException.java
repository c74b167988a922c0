package io.srtl1.schemas.internal;

import java.io.IOException;
import java.io.UncheckedIOException;

/** The schema registry gave no usable answer. The record may be good: wait, and try it again. */
public final class RegistryUnavailableException extends UncheckedIOException {
  private static final long serialVersionUID = 1L;

  public RegistryUnavailableException(String message) {
    super(message, new IOException(message));
  }
}
