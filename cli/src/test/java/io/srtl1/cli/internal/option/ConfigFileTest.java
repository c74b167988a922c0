package io.srtl1.cli.internal.option;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.srtl1.core.InvalidInputException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConfigFileTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"UTF-8,false", "UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "ISO-8859-1,false"})
  void readsTextAsEditorsSaveIt(Charset charset, boolean mark) throws IOException {
    String text =
        (mark ? "\uFEFF" : "") + "client.id = Zürich \r\n# note\r\nsrtl1.profile=grid\r\n";

    assertThat(ConfigFile.read(Files.writeString(folder.resolve("c"), text, charset)))
        .isEqualTo(new ConfigFile(Map.of("profile", "grid"), Map.of("client.id", "Zürich")));
  }

  @Test
  void namesAFileThatCannotBeRead() {
    assertThatThrownBy(() -> ConfigFile.read(folder.resolve("absent")))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("no config file");
    assertThatThrownBy(() -> ConfigFile.read(folder))
        .hasMessageContaining(folder + " cannot be read");
  }
}
