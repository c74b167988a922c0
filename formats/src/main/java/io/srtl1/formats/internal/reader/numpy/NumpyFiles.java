package io.srtl1.formats.internal.reader.numpy;

import io.srtl1.formats.internal.ColumnMeaning;
import io.srtl1.formats.internal.Refusal;
import io.srtl1.formats.internal.table.Encoding;
import io.srtl1.formats.internal.table.Numbers;
import io.srtl1.formats.internal.table.Scratch;
import io.srtl1.formats.internal.table.Variable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** Reads .npy, and .npz, which is a zip archive of .npy files. */
public final class NumpyFiles {
  private static final String SUFFIX = ".npy";

  private NumpyFiles() {}

  public static Variable readNpy(Path file) throws IOException {
    NpyHeader header;
    try (InputStream in = Files.newInputStream(file)) {
      header = NpyHeader.read(in, file);
    }
    Encoding encoding = header.encoding().orElse(null);
    if (encoding == null) {
      return header.other("");
    }
    long bytes = header.dataBytes(encoding, Files.size(file), file);
    return numeric("", header, encoding, () -> Numbers.map(file, header.bytes(), bytes, encoding));
  }

  public static List<Variable> readNpz(Path file) throws IOException {
    List<Variable> variables = new ArrayList<>();
    try (ZipFile zip = new ZipFile(file.toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        if (entry.getName().endsWith(SUFFIX)) {
          try (InputStream in = zip.getInputStream(entry)) {
            variables.add(member(file, entry, NpyHeader.read(in, file)));
          }
        } else if (entry.getName().endsWith(".pkl")) {
          variables.add(new Variable.Other(entry.getName(), NpyHeader.PICKLE_HINT));
        } else if (entry.getName().matches("xl/.*|content\\.xml")) {
          throw Refusal.of(file, "is a spreadsheet; save it as CSV.");
        } else if (!entry.isDirectory()) {
          variables.add(new Variable.Other(entry.getName(), "a zipped file; unpack it"));
        }
      }
    } catch (ZipException | EOFException | IllegalArgumentException e) {
      throw Refusal.damaged(file, ".npz", e);
    }
    return variables;
  }

  private static Variable member(Path file, ZipEntry entry, NpyHeader header) {
    String name = entry.getName().substring(0, entry.getName().length() - SUFFIX.length());
    Encoding encoding = header.encoding().orElse(null);
    if (encoding == null) {
      return header.other(name);
    }
    long bytes = header.dataBytes(encoding, entry.getSize(), file);
    return numeric(name, header, encoding, () -> unpack(file, entry, header, encoding, bytes));
  }

  private static Numbers unpack(
      Path file, ZipEntry entry, NpyHeader header, Encoding encoding, long bytes)
      throws IOException {
    try (ZipFile zip = new ZipFile(file.toFile());
        CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32());
        Scratch scratch = new Scratch()) {
      in.skipNBytes(header.bytes());
      byte[] block = new byte[1 << 16];
      for (long done = 0; done < bytes; ) {
        int count = in.read(block, 0, (int) Math.min(block.length, bytes - done));
        if (count < 0) {
          throw Refusal.cutShort(file, bytes, done);
        }
        scratch.append(block, count);
        done += count;
      }
      if (in.read() < 0 && in.getChecksum().getValue() != entry.getCrc()) {
        throw new ZipException("the checksum of " + entry.getName() + " is wrong");
      }
      return scratch.numbers(encoding);
    } catch (ZipException | EOFException e) {
      throw Refusal.damaged(file, ".npz", e);
    }
  }

  private static Variable numeric(
      String name, NpyHeader header, Encoding encoding, Variable.Opener opener) {
    return new Variable.Numeric(
        name,
        header.shape(),
        encoding.complex(),
        header.fortranOrder(),
        encoding.type(),
        header.isSwapped() ? () -> ColumnMeaning.Form.IM_RE.toComplex(opener.open()) : opener);
  }
}
