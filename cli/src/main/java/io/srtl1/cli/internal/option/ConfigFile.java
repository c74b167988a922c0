package io.srtl1.cli.internal.option;

import io.srtl1.core.InvalidInputException;
import io.srtl1.schemas.internal.Text;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A {@code --config} file: Java properties.
 *
 * @param options those named {@code srtl1.NAME}, by NAME
 * @param kafka all the others
 */
public record ConfigFile(Map<String, String> options, Map<String, String> kafka) {
  public static final String PREFIX = "srtl1.";
  public static final ConfigFile NONE = new ConfigFile(Map.of(), Map.of());

  private static final Logger LOG = LoggerFactory.getLogger(ConfigFile.class);
  private static final int LONGEST = 1 << 20;

  public static ConfigFile read(Path file) {
    Map<String, String> properties;
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(LONGEST);
      if (bytes.length == LONGEST) {
        throw new IOException("it is over 1 MB");
      }
      String name = Text.printable(file.toString());
      properties = PropertiesText.read(bytes, doubt -> LOG.warn("In {}, {}.", name, doubt));
    } catch (NoSuchFileException e) {
      throw new InvalidInputException("There is no config file " + file + ".", e);
    } catch (IOException e) {
      throw new InvalidInputException(
          "The config file " + file + " cannot be read (" + e.getMessage() + ").", e);
    }
    ConfigFile config = new ConfigFile(new TreeMap<>(), new TreeMap<>());
    for (Map.Entry<String, String> property : properties.entrySet()) {
      String name = property.getKey();
      String value = property.getValue();
      if (name.startsWith(PREFIX)) {
        config.options.put(name.substring(PREFIX.length()), value);
      } else {
        config.kafka.put(name, value);
      }
    }
    return config;
  }

  /** Leaves out the values, which hold secrets. */
  @Override
  public String toString() {
    return "ConfigFile" + options.keySet();
  }
}
