package io.srtl1.cli.internal.option;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PropertiesTextTest {
  private final List<String> warnings = new ArrayList<>();

  @Test
  void anOrdinaryFileGetsNoWarning() throws IOException {
    String text =
        """
        # C:\\certs, "quoted" \\
        acks=all
        sasl.jaas.config=Module required \\
          username="radar" password="a #1";
        ssl.truststore.location=C:\\\\certs\\\\trust.p12
        ssl.truststore.certificates=BEGIN\\nEND
        \u00a0client.id\u00a0=\u00a0Z\\u00fcrich\u00a0
        """;

    assertThat(read(text.getBytes(UTF_8)))
        .isEqualTo(
            Map.of(
                "acks", "all",
                "sasl.jaas.config", "Module required username=\"radar\" password=\"a #1\";",
                "ssl.truststore.location", "C:\\certs\\trust.p12",
                "ssl.truststore.certificates", "BEGIN\nEND",
                "client.id", "Zürich"));
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a.b="secret"        | quotes
          a.b=secret # note   | a comment needs its own line
          a.b=C:\\secret      | backslash
          a.b=C:\\new         | backslash
          'a.b=secret \\ '    | backslash
          client.id=secret    | sets a key again
          false-alarm=0.1     | srtl1.FLAG
          SRTL1_PROFILE=grid  | srtl1.FLAG
          password="secret";  | sets nothing
          """)
  void warnsOfALikelyMistakeByItsLineAlone(String line, String words) throws IOException {
    read(("client.id=a\n" + line).getBytes(UTF_8));

    assertThat(warnings)
        .singleElement()
        .asString()
        .startsWith("line 2 ")
        .contains(words)
        .doesNotContain("secret");
  }

  @Test
  void aLineThatIsNotUtf8SpoilsNoOther() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    bytes.writeBytes("a.b=Zürich\n".getBytes(UTF_8));
    bytes.writeBytes("# Genève\nc.d=Genève\n".getBytes(ISO_8859_1));

    assertThat(read(bytes.toByteArray())).isEqualTo(Map.of("a.b", "Zürich", "c.d", "Genève"));
    assertThat(warnings).singleElement().asString().startsWith("line 3 is not UTF-8");
  }

  @Test
  void refusesWhatItCannotRead() {
    assertThatThrownBy(() -> read("a.b=c".getBytes(UTF_16LE)))
        .hasMessageStartingWith("line 1 is not text");
    assertThatThrownBy(() -> read("\na.b=C:\\users".getBytes(UTF_8)))
        .hasMessageStartingWith("line 2 has \\u without");
  }

  @Test
  void agreesWithTheJdk() throws IOException {
    List<String> pieces =
        List.of("a", "b.c", "=", ":", " ", "#", "\\\\", "x\\\n", "\n", "\r\n", "é");
    Random random = new Random(1);
    for (int trial = 0; trial < 2000; trial++) {
      String text =
          String.join("", random.ints(20, 0, pieces.size()).mapToObj(pieces::get).toList());
      Properties jdk = new Properties();
      jdk.load(new StringReader(text));
      Map<Object, String> expected = new HashMap<>();
      jdk.forEach((name, value) -> expected.put(name, value.toString().strip()));

      assertThat(read(text.getBytes(UTF_8))).as(text).isEqualTo(expected);
    }
  }

  private Map<String, String> read(byte[] bytes) throws IOException {
    return PropertiesText.read(bytes, warnings::add);
  }
}
