package io.srtl1.cli.internal.demo;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.kafka.common.utils.Utils;
import org.slf4j.LoggerFactory;

/** A temporary folder that is removed on close, or else when the JVM exits, as on a hang-up. */
public record ScratchFolder(Path path) implements AutoCloseable {
  public static ScratchFolder create(String prefix) throws IOException {
    ScratchFolder folder = new ScratchFolder(Files.createTempDirectory(prefix));
    Runtime.getRuntime().addShutdownHook(new Thread(folder::close));
    return folder;
  }

  @Override
  public void close() {
    try {
      Utils.delete(path.toFile());
    } catch (IOException e) {
      LoggerFactory.getLogger(ScratchFolder.class).warn("Could not remove all of {}.", path);
    }
  }
}
