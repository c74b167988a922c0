package io.srtl1.broker.internal;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import io.srtl1.core.InvalidInputException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A broker's data folder, held against other brokers until it is closed. */
final class BrokerFolder implements AutoCloseable {
  private static final long NEARLY_FULL_BYTES = 1 << 20;

  private final Path path;
  private final FileChannel lock;

  private BrokerFolder(Path path, FileChannel lock) {
    this.path = path;
    this.lock = lock;
  }

  /** Kafka has a lock too, but takes it only after its controller has written to the folder. */
  static BrokerFolder lock(Path data) throws IOException {
    Path path = data.toAbsolutePath().normalize();
    if (Files.exists(path) && !Files.isDirectory(path)) {
      throw new InvalidInputException("The data folder " + path + " is a file.");
    }
    if (path.toString().contains(",")) {
      throw new InvalidInputException("Kafka cannot use " + path + ", whose name has a comma.");
    }
    Files.createDirectories(path);
    FileChannel lock = FileChannel.open(path.resolve("broker.lock"), CREATE, WRITE);
    if (lock.tryLock() == null) {
      lock.close();
      throw new IOException("The data folder " + path + " is locked by another broker.");
    }
    return new BrokerFolder(path, lock);
  }

  /** Kafka refuses to share a folder with anything else, so it gets one of its own. */
  Path logs() {
    return path.resolve("kafka");
  }

  /** Completes a sentence about a failure with its likeliest cause. */
  String explain(String failure, @Nullable String cause) {
    if (path.toFile().getUsableSpace() < NEARLY_FULL_BYTES && Files.exists(path)) {
      return failure + ": the disk that holds " + path + " is full.";
    }
    return failure + ": " + (cause == null ? "it cannot write to " + path : cause) + ".";
  }

  @Override
  public void close() throws IOException {
    lock.close();
  }
}
