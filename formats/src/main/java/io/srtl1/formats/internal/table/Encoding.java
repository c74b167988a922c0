package io.srtl1.formats.internal.table;

import java.nio.ByteOrder;

/** How one value is stored. A complex one is two numbers: re, then im. */
public record Encoding(NumberType type, ByteOrder order, boolean complex) {
  public int bytes() {
    return type.bytes() * (complex ? 2 : 1);
  }
}
