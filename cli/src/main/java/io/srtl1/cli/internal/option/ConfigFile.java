package io.srtl1.cli.internal.option;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.srtl1.core.InvalidInputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;

/**
 * A {@code --config} file: Java properties.
 *
 * @param options those named {@code srtl1.NAME}, by NAME
 * @param kafka all the others
 */
public record ConfigFile(Map<String, String> options, Map<String, String> kafka) {
  public static final String PREFIX = "srtl1.";
  public static final ConfigFile NONE = new ConfigFile(Map.of(), Map.of());

  private static final int LONGEST = 1 << 20;

  public static ConfigFile read(Path file) {
    Properties properties = new Properties();
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(LONGEST);
      if (bytes.length == LONGEST) {
        throw new IOException("it is over 1 MB");
      }
      properties.load(new StringReader(text(bytes)));
    } catch (NoSuchFileException e) {
      throw new InvalidInputException("There is no config file " + file + ".", e);
    } catch (IOException | IllegalArgumentException e) {
      throw new InvalidInputException(
          "The config file " + file + " cannot be read (" + e.getMessage() + ").", e);
    }
    ConfigFile config = new ConfigFile(new TreeMap<>(), new TreeMap<>());
    for (String name : properties.stringPropertyNames()) {
      String value = properties.getProperty(name).strip();
      if (name.startsWith(PREFIX)) {
        config.options.put(name.substring(PREFIX.length()), value);
      } else {
        config.kafka.put(name, value);
      }
    }
    return config;
  }

  /** UTF-8, or UTF-16 by its byte-order mark, or else the Latin-1 of Kafka's own tools. */
  private static String text(byte[] bytes) {
    if (bytes.length > 1 && bytes[0] + bytes[1] == (byte) 0xFE + (byte) 0xFF) {
      return new String(bytes, UTF_16);
    }
    String text = new String(bytes, UTF_8);
    return text.contains("\uFFFD") ? new String(bytes, ISO_8859_1) : text.replace("\uFEFF", "");
  }

  /** Leaves out the values, which hold secrets. */
  @Override
  public String toString() {
    return "ConfigFile" + options.keySet();
  }
}
