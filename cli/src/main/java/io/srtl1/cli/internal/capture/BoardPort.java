package io.srtl1.cli.internal.capture;

import com.fazecast.jSerialComm.SerialPort;
import io.srtl1.core.InvalidInputException;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.kafka.common.utils.Utils;

/** An open serial port, with 8 data bits, no parity and 1 stop bit. For one thread. */
final class BoardPort implements AutoCloseable {
  private static final int READ_TIMEOUT_MS = 100;
  private static final int WRITE_TIMEOUT_MS = 2000;
  private static boolean loaded;

  private final Path path;
  private final SerialPort port;

  BoardPort(Path path, int baud) throws IOException {
    this.path = path;
    if (!Files.exists(path)) {
      throw new IOException("There is no serial port " + path + ". Is the board plugged in?");
    } else if (Files.isRegularFile(path) || Files.isDirectory(path)) {
      throw new InvalidInputException(path + " is not a serial port. Publish a file with replay.");
    } else if (!Files.isReadable(path) || !Files.isWritable(path)) {
      throw new IOException(
          "Permission is denied for " + path + ". Join its group, which is usually dialout.");
    }
    port = named(path.toRealPath());
    port.setBaudRate(baud);
    port.setComPortTimeouts(
        SerialPort.TIMEOUT_READ_SEMI_BLOCKING | SerialPort.TIMEOUT_WRITE_BLOCKING,
        READ_TIMEOUT_MS,
        WRITE_TIMEOUT_MS);
    if (!port.openPort(0)) {
      throw new IOException(
          "Cannot open %s at %s baud (system error %s). Another program may be using it."
              .formatted(path, baud, port.getLastErrorCode()));
    }
  }

  Path path() {
    return path;
  }

  int baud() {
    return port.getBaudRate();
  }

  void setBaud(int baud) throws IOException {
    if (!port.setBaudRate(baud)) {
      throw new IOException(path + " cannot be set to " + baud + " baud.");
    }
  }

  /** Gives the bytes that have come, or 0 if none comes in a tenth of a second. */
  int read(byte[] into, int from, int most) throws IOException {
    int count = port.readBytes(into, most, from);
    if (count < 0) {
      throw lost();
    }
    return count;
  }

  void write(byte... bytes) throws IOException {
    if (port.writeBytes(bytes, bytes.length) != bytes.length) {
      throw lost();
    }
  }

  @Override
  public void close() {
    port.closePort();
  }

  private IOException lost() {
    return new IOException("The serial port " + path + " is gone.");
  }

  /** Not by getCommPort, which opens the computer's other serial ports in order to list them. */
  private static SerialPort named(Path device) throws IOException {
    loadDriver();
    try {
      Constructor<SerialPort> unnamed = SerialPort.class.getDeclaredConstructor();
      Field name = SerialPort.class.getDeclaredField("comPort");
      unnamed.setAccessible(true);
      name.setAccessible(true);
      SerialPort port = unnamed.newInstance();
      name.set(port, device.toString());
      return port;
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("This version of jSerialComm is not supported.", e);
    }
  }

  /** By itself, jSerialComm loads its native code from a folder that every user may write to. */
  private static synchronized void loadDriver() throws IOException {
    if (loaded) {
      return;
    }
    Path own = Files.createTempDirectory("srtl1-serial-");
    String usual = System.setProperty("java.io.tmpdir", own.toString());
    try {
      loaded = !SerialPort.getVersion().isEmpty();
    } catch (LinkageError e) {
      throw new IOException("The driver for serial ports does not load here: " + e, e);
    } finally {
      System.setProperty("java.io.tmpdir", usual);
      Utils.delete(own.toFile());
    }
  }
}
