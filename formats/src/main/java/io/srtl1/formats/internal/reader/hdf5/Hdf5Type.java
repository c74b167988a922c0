package io.srtl1.formats.internal.reader.hdf5;

import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.CompoundDataType.CompoundDataMember;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.srtl1.formats.internal.reader.Parts;
import io.srtl1.formats.internal.table.Encoding;
import io.srtl1.formats.internal.table.NumberType;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * An HDF5 type that is a number, or a record of a real and an imaginary part.
 *
 * @param swapped whether the imaginary part is stored first
 */
record Hdf5Type(Encoding encoding, boolean swapped) {

  static Optional<Hdf5Type> of(DataType type) {
    if (!(type instanceof CompoundDataType compound) || compound.getMembers().size() != 2) {
      return real(type).map(encoding -> new Hdf5Type(encoding, false));
    }
    List<CompoundDataMember> parts =
        compound.getMembers().stream()
            .sorted(Comparator.comparingInt(CompoundDataMember::getOffset))
            .toList();
    CompoundDataMember first = parts.get(0);
    CompoundDataMember second = parts.get(1);
    boolean swapped = Parts.arePair(second.getName(), first.getName());
    return real(first.getDataType())
        .filter(part -> swapped || Parts.arePair(first.getName(), second.getName()))
        .filter(part -> real(second.getDataType()).equals(Optional.of(part)))
        .map(part -> new Encoding(part.type(), part.order(), true))
        .filter(pair -> type.getSize() == pair.bytes() && 2 * second.getOffset() == pair.bytes())
        .map(pair -> new Hdf5Type(pair, swapped));
  }

  /** A number that does not fill its bytes in the usual way would be misread. */
  private static Optional<Encoding> real(DataType type) {
    int bits = Byte.SIZE * type.getSize();
    if (type instanceof FloatingPoint real
        && real.getMantissaSize() == (bits == 16 ? 10 : bits == 32 ? 23 : 52)) {
      return NumberType.of('f', type.getSize())
          .map(t -> new Encoding(t, real.getByteOrder(), false));
    } else if (type instanceof FixedPoint whole
        && (whole.getBitPrecision() == bits || (!whole.isSigned() && whole.getBitOffset() == 0))) {
      return NumberType.of(whole.isSigned() ? 'i' : 'u', type.getSize())
          .map(t -> new Encoding(t, whole.getByteOrder(), false));
    }
    return Optional.empty();
  }
}
