package io.srtl1.cli.internal.option;

import static java.nio.file.StandardOpenOption.CREATE_NEW;

import io.srtl1.core.InvalidInputException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import picocli.CommandLine.Option;

/** The {@code --force} flag, without which no command overwrites a file. */
public final class OutputFiles {
  @Option(names = "--force", description = "Overwrite output files that exist.")
  private boolean force;

  /**
   * Returns the path if it may be written. Call it before any long work.
   *
   * @param inputs files that are being read, which not even {@code --force} overwrites
   */
  public Path check(Path file, Path... inputs) throws IOException {
    Path folder = file.toAbsolutePath().getParent();
    if (folder == null || Files.isDirectory(file)) {
      throw new InvalidInputException(file + " is a folder; give the name of a file.");
    }
    if (!Files.isDirectory(folder)) {
      throw new InvalidInputException(
          "There is no folder " + folder + " to write " + file + " in.");
    }
    for (Path input : inputs) {
      if (Files.exists(file) && Files.exists(input) && Files.isSameFile(file, input)) {
        throw new InvalidInputException(file + " is also the input; write to another file.");
      }
    }
    if (!force && Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
      throw new InvalidInputException(file + " exists; give --force to overwrite it.");
    }
    return file;
  }

  /** Checks the path, and opens it. The stream is not buffered. */
  public OutputStream create(Path file) throws IOException {
    check(file);
    return force ? Files.newOutputStream(file) : Files.newOutputStream(file, CREATE_NEW);
  }
}
