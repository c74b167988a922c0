package io.srtl1.formats.internal.reader.csv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.srtl1.core.InvalidInputException;
import io.srtl1.formats.internal.reader.Tables;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class CsvFilesTest {
  private static final double[][] TABLE = {{1.5, -2, 0, 1}, {-0.25, 30, 4, 0}};
  private static final String CLEAN = "re0,im0,re1,im1\n1.5,-2,0,1\n-0.25,30,4,0\n";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        CLEAN,
        "I,Q,I,Q\n1.5,-2,0,1\n-0.25,30,4,0\n",
        "I,Q,I.1,Q.1\n1.5,-2,0,1\n-0.25,30,4,0\n",
        "In-phase 1,In-phase 2,Quadrature 1,Quadrature 2\n1.5,0,-2,1\n-0.25,4,30,0\n",
        "x0,y0,x1,y1\n1.5,-2,0,1\n-0.25,30,4,0\n",
        "i0,r0,i1,r1\n-2,1.5,1,0\n30,-0.25,0,4\n",
        "Var1_1,Var1_2,Var1_3,Var1_4\n1.5,-2,0,1\n-0.25,30,4,0\n",
        "re0,im0,re1,im1\n-,-,-,-\n1.5,-2,0,1\n-0.25,30,4,0\n",
        "yi1,yr1,yi2,yr2\n-2,1.5,1,0\n30,-0.25,0,4\n",
        "ich0,ich1,qch0,qch1\n1.5,0,-2,1\n-0.25,4,30,0\n",
        "angle,1,2\n-5,1.5-2j,1j\n5,-0.25+30j,4\n",
        "Var1,Var2,Var3,Var4\n1.5,-2,0,1\n-0.25,30,4,0\n",
        "# im0 re0 im1 re1\n-2,1.5,1,0\n30,-0.25,0,4\n",
        "# taken on the roof\n1.5 -2 0 1\n-0.25 30 4 0\n",
        "span,1e9,2e9\nre0,im0,re1,im1\n1.5,-2,0,1\n-0.25,30,4,0\n",
        "!CSV A.01.01\nBEGIN CH1_DATA\nFreq(Hz),S21(REAL),S21(IMAG),S31(REAL),S31(IMAG)\n1e9,1.5,-2,0,1\n1e9,-0.25,30,4,0\nEND\n",
        "freq[Hz];re:Trc1_S21;im:Trc1_S21;re:Trc2_S31;im:Trc2_S31;\n1e9;1.5;-2;0;1;\n1e9;-0.25;30;4;0;\n",
        "range_m,heading,rx0,rx1\n12.5,7,1.5-2j,1j\n13.5,8,-0.25+30j,4\n",
        " (1.5,-2) (0,1)\n (-0.25,30) (4,0)\n",
        "(1.5,-2),(0,1)\n(-0.25,30),(4,0)\n",
        "(1.5, -2) (0, 1)\n(-0.25, 30) (4, 0)\n",
        "snapshot,channel,re,im\n0,1,0,1\n0,0,1.5,-2\n1,1,4,0\n1,0,-0.25,30\n",
        "antenna,value\nrx1,1.5-2j\nrx1,-0.25+30j\nrx2,1j\nrx2,4+0j\n",
        "1.5,-2,0,1\n-0.25,30,4,0\nTotal,28,4,1\n",
        "note,re0,im0,re1,im1\nmean,1.5,-2,0,1\nmean,-0.25,30,4,0\n",
        "re0,im0,re1,im1,note\n1.5,-2,0,1,\n-0.25,30,4,0,\n\n0.6,14,2,0.5,Average:\n",
        "# name: y\n# type: matrix\n# rows: 2\n# columns: 4\n 1.5 -2 0 1\n -0.25 30 4 0\n",
        "# name: f\n# type: scalar\n77\n\n# name: y\n# type: complex matrix\n# rows: 2\n# columns: 2\n (1.5,-2) (0,1)\n (-0.25,30) (4,0)\n",
        "1.5,-2,0,1\n-0.25,30,4,0",
        "1.5\t-2\t0\t1\r\n-.25\t3E+1\t+4.\t0\r\n",
        "1.5, -2, 0, 1,\r-0.25, 3d1, 4, 0,\r",
        "  1.5   -2  0  1\n -0.25  30  4  0\n",
        "1,5;-2;0;1\n-0,25;30;4;0\n",
        "1,5\t-2\t0\t1\n-0,25\t30\t4\t0\n",
        "sep=;\n1.5;\u22122;0;1\n\u22120.25;30\u00a0;4;0\n",
        "\"1,5\",\"-2\",\"0\",\"1\"\n\"-0,25\",\"30\",\"4\",\"0\"\n",
        "Run 7, north mast,,\n\n,,,\nRE0,Im0,Re1,IM1\nV,V,V,V\n1.5,-2,0,1\n\n,,,\n-0.25,30,4,0\n\n",
        "Measured 2026 01 31\n1.5,-2,0,1\n# half way\n-0.25,30,4,0\n",
        ",,1.5,-2,0,1\n,,-0.25,30,4,0\n",
        "re0,im0,re1,im1\n1.5,-2,0,1\nre0,im0,re1,im1\n-0.25,30,4,0\n",
        "re,im,re,im\n1.5,-2,0,1\n-0.25,30,4,0\n",
        "real_1,real_2,imag_1,imag_2\n1.5,0,-2,1\n-0.25,4,30,0\n",
        "ch1Q,ch1I,ch0Q,ch0I\n1,0,-2,1.5\n0,4,30,-0.25\n",
        "time,i,re0,im0,re1,im1,note\n12:00:01,0,1.5,-2,0,1\n12:00:02,1,-0.25,30,4,0,gust\n",
        "0,1,2,3\n1.5,-2,0,1\n-0.25,30,4,0\n",
        ",0,1\n0,(1.5-2j),1j\n1,(-0.25+30j),(4+0j)\n",
        " (1.5e+00+-2.0e+00j), (0.0e+00+1.0e+00j)\n (-2.5e-01+3.0e+01j), (4.0e+00+0.0e+00j)\n",
        "ch2,ch1,remarks\nj,1.5-2j,good\n4,-0.25+30j\n",
        "1.5-2i,0+1i\n-0.25+30i,4+0i\n",
        "A,B\n1.5-2J,j\n-0.25+30I,4\n",
        "1.5 - 2.0im\t0.0 + 1.0im\n-0.25 + 30.0im\t4.0 + 0.0im\n",
        "1.5f0 - 2.0f0im,0.0f0 + 1.0f0im\n-2.5f-1 + 30.0f0im,4.0f0 - 0.0f0im\n",
        "   1.5000 - 2.0000i   0.0000 + 1.0000i\n  -0.2500 + 30.000i   4.0000 + 0.0000i\n",
        "1,5-2i;i\n-0,25+30i;4\n"
      })
  void readsATableHoweverItIsSpelt(String text) throws IOException {
    assertThat(read(text)).isEqualTo(TABLE);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void readsUnicodeWithAndWithoutItsMark(String encoding) throws IOException {
    assertThat(read(CLEAN, encoding)).isEqualTo(TABLE);
    assertThat(read("\ufeff" + CLEAN, encoding)).isEqualTo(TABLE);
  }

  @Test
  void aTitleMayBeInAnyCodePage() throws IOException {
    assertThat(read("Messung bei 20 °C\n" + CLEAN, "windows-1252")).isEqualTo(TABLE);
  }

  @ParameterizedTest
  @ValueSource(strings = {"(nan+nanj)", "NaN+NaNi", "NaN + NaN*im", "NaN32 + NaN32*im", "Inf-Infi"})
  void keepsSamplesThatAreNotFinite(String cell) throws IOException {
    double[] row = read("1+2j," + cell)[0];

    assertThat(row).startsWith(1, 2);
    assertThat(Double.isFinite(row[2]) || Double.isFinite(row[3])).isFalse();
  }

  static Stream<Arguments> faults() {
    return Stream.of(
        arguments("1,2,3,4\n\n1,2,3\n", "3 cells in row 3, but 4 in row 1"),
        arguments("1,2,3,4\n1,2,3,4,5\n", "5 cells in row 2"),
        arguments("1,2,x,4\n1,2,3,4\n", "row 1, column 3 holds 'x'"),
        arguments(
            "1,2\nx,y\n3,4\n", "row 2 holds 'x y', which is not a number, and more numbers follow"),
        arguments("1+2k,1+2j\n1j,2j\n", "row 1, column 1 holds '1+2k'"),
        arguments("1.5-,2.5,3-,4-\n1,2,3,4\n", "row 1 holds '1.5-'"),
        arguments(
            "-40,3,-41,-2\n-40,1,-40,0\n-40,-1,-40,2\n-40,0.5,-40,-3\n", "look like magnitudes"),
        arguments("1.5k\n", "row 1 holds '1.5k', which is not a number"),
        arguments("{\"y\": \"a\"}", "is JSON"),
        arguments("(1,2) 3\n", "not a number of the same form"),
        arguments("A0,P0,A1,P1\n1,2,3,4\n", "does not say which columns are re and im"),
        arguments("re0,re1\n1,2\n", "with --columns"),
        arguments("gain0_dB,ph0_deg,gain1,ph1_deg\n1,2,3,4\n", "use one unit"),
        arguments(
            "1,170,1,-120\n1,60,1,5\n1,-30,1,100\n1,20,1,-170\n",
            "look like magnitudes and phases"),
        arguments("channel,re,im\n0,1,2\n1,1,2\n0,1,2\n", "channels do not repeat evenly"),
        arguments(
            "snapshot,channel,re,im\n0,0,1,2\n1,1,1,2\n1,0,1,2\n0,1,1,2\n", "differ in 'snapshot'"),
        arguments("1,2,(3.5),4\n", "row 1, column 3 holds '(3.5)'"),
        arguments("1,5;2\n1.5;2\n", "'1,5' in row 1, and '1.5' in row 2"),
        arguments("1.234,5;2;3;4\n", "row 1, column 1 holds '1.234,5'"),
        arguments("12\t1,234\n-2,048\t7\n", "'1,234' in row 1, where ',' may mark decimals or"),
        arguments("re0,im0,re1\n1,2,3\n", "'re1' in row 1, but no column for its other part"),
        arguments("mag0,phase0\n1,2\n", "but not their units"),
        arguments("re,im\n1,2j\n", "holds '2j', which is not a real number"),
        arguments("1,2,3\n4,5,6\n", "2 x 3 real values"),
        arguments("re,im\n", "no rows of numbers"),
        arguments("1,".repeat(70_000), "limits of 65536 cells"),
        arguments("", "is empty"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("faults")
  void namesTheCauseAndTheRow(String text, String message) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }

  private double[][] read(String text) throws IOException {
    return read(text, "UTF-8");
  }

  private double[][] read(String text, String encoding) throws IOException {
    return Tables.read(Files.writeString(folder.resolve("a.csv"), text, Charset.forName(encoding)));
  }
}
