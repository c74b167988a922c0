package io.srtl1.radar.internal.points;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.srtl1.core.InvalidInputException;
import io.srtl1.core.internal.Limits;
import io.srtl1.radar.internal.PointInput;
import io.srtl1.radar.internal.support.Clouds;
import io.srtl1.schemas.CloudPoint;
import io.srtl1.schemas.PointCloud;
import io.srtl1.testing.internal.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PointTableTest {
  private final Clouds clouds = new Clouds();
  @TempDir Path folder;

  /** The point is 3 m to the right and 4 m ahead, at -0.5 m/s and 20 dB. K counts the frames. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          frame,x,y,z,doppler,snr                          | K,3,4,0,-0.5,20                 | | ^$
          Frame #,# Obj,X,Y,Z,Doppler,Intensity,Abs Time   | K,1,3,4,0,-0.5,100,1.6171e+09   | | (?s)intensity, turned into dB.*same time
          ,frame,DetObj#,x,y,z,v,snr,noise                 | K,K,0,3,4,0,-0.5,200,400        | | tenths of a dB
          frame,x,y,velocity,snr                           | K,K,3,4,-0.5,20                 | | first is taken to have none
          point_id,x,y,z,range,velocity,doppler_bin,bearing,intensity | 0,4,-3,0,5,-0.5,7,37,20 | | ROS
          Frame;X [mm];Y [cm];Speed (km/h);SNR (dB)        | K;3000;400;-1,8;20              | | ^$
          Log~frame,x,y,v,snr~-,mm,mm,m/s,dB               | K,3000,4000,-0.5,20             | | ^$
          % frame range azimuth elevation doppler snr      | K 5 36.87 0 -0.5 20             | | ^$
          frame,range,azimuth,elevation,doppler,snr        | K,5,0.6435,0,-0.5,20            | | taken as radians
          frame,r,az_rad,v,power_dB                        | K,5,0.6435,-0.5,20              | | taken as dB
          n,A,B,Doppler,                                   | K,4000,-3,-4,200                | n=frame,A=ahead:mm,b=left,Doppler=speed*0.125,5=snr*0.1 | ^$
          frame,x,y,z,v,snr~-,-,-,-,-,-                    | K,3,4,,-0.5,20                  | | ^$
          ''                                               | K,9,3,4,-0.5,100                | frame,-,x,y,speed,snr:linear | ^$
          """)
  void readsThePointHoweverItIsSpelled(
      String header, String row, @Nullable String columns, String notice) throws IOException {
    Path file = table(header, 30, k -> row.replace("K", "" + k));

    List<PointCloud> frames = clouds.read(file, columns);

    assertThat(PointInput.fits(file, columns)).isTrue();
    assertThat(frames).hasSize(30).allMatch(frame -> frame.getCapturedAt().equals(Instant.EPOCH));
    assertThat(frames.get(29).getFrame()).isEqualTo(29);
    CloudPoint p = frames.get(29).getPoints().get(0);
    assertThat(
            new float[] {p.getXM(), p.getYM(), p.getZM(), p.getRadialVelocityMps(), p.getSnrDb()})
        .containsExactly(new float[] {3, 4, 0, -0.5f, 20}, within(0.001f));
    assertThat(clouds.notices()).containsPattern(notice);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          time        | 0                     | 0.05                      | 1970-01-01T00:00:00.050Z
          time        | 0                     | 50                        | 1970-01-01T00:00:00.050Z
          t_us        | 0                     | 50                        | 1970-01-01T00:00:00.000050Z
          timestamp   | 1700000000000         | 1700000000050.5           | 2023-11-14T22:13:20.050500Z
          %time       | 1700000000000000000   | 1700000000050000000       | 2023-11-14T22:13:20.050Z
          Time        | 2025-03-04 05:06:07   | 2025-03-04 06:06:07.25+01 | 2025-03-04T05:06:07.250Z
          Time        | 5:06:07.1             | 5:06:07.2                 | 1970-01-01T05:06:07.200Z
          y,m,d,h,m,s | 2019,7,13,11,59,59.9  | 2019,7,13,11,59,60        | 2019-07-13T12:00:00Z
          """)
  void aNewTimeStartsAFrame(String heading, String first, String second, Instant time)
      throws IOException {
    Path file = table(heading + ",X,Y,Z,V", 4, k -> (k < 2 ? first : second) + ",1,2,3,0.5");

    List<PointCloud> frames = clouds.read(file, null);

    assertThat(frames).extracting(frame -> frame.getPoints().size()).containsExactly(2, 2);
    assertThat(frames.get(1).getCapturedAt()).isEqualTo(time);
    assertThat(frames.get(1).getPoints().get(0).getYM()).isEqualTo(2);
  }

  @Test
  void framesKeepTheirNumbersAndWhatIsNoPointIsCounted() throws IOException {
    Path file =
        table(
            """
            Frame #,# Obj,X,Y,Z,Doppler,,y,m,d,h,m,s
            900,1,0,0,0,0,163,2020,1,2,3,4,5.1
            901,3,1.5,0,2,0.25,155,2020,1,2,3,4,5.2
            901,3,nan,1,2,0.25,155,2020,1,2,3,4,5.2
            901,3,1.5,2,0,0.25,155,2020,1,2,3,4,5.2
            Frame #,# Obj,X,Y,Z,Doppler,,y,m,d,h,m,s
            1,1,1.5,2,0,0.25,155,2020,1,2,3,4,5.2
            1,1,1.""",
            0,
            k -> "");

    assertThat(clouds.read(file, null))
        .extracting(frame -> frame.getFrame() + ":" + frame.getPoints().size())
        .containsExactly("900:0", "901:2", "1:1");
    assertThat(clouds.notices())
        .contains("0, 0, 0", "not a number; 1", "rows; 1", "these 1", "--columns 7=snr");
  }

  @Test
  void speedsInBinsAreNotTakenAsMetresASecond() throws IOException {
    Path file = table("frame,x,y,Doppler", 9, k -> k + ",1,2," + (k - 4));

    assertThat(clouds.read(file, null).get(0).getPoints().get(0).getRadialVelocityMps()).isNull();
    assertThat(clouds.notices()).contains("Doppler bins", "4=speed*");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          frame,x,y        | 1,4,-3            |          | 2=ahead,3=left
          frame,x,y        | 1,400,3000        |          | not to be in metres
          frame,range,az   | 1,4,0.5           |          | degrees or radians
          frame,x,y,X      | 1,1,2,3           |          | column 2 and column 4
          frame,a,b        | 1,1,2             |          | no columns named x and y
          frame,x,y        | 1.5,1,2           |          | must be whole
          frame,x,y,z      | 1,1,two,3         |          | row 2 holds 'two' in column 3
          time,x,y         | 01/02/24 5:06,1,2 |          | --columns 1=-
          frame,x,y        | 1,1,2             | w=x      | names 'w'
          frame,x,y        | 1,1,2             | x=across | cannot be 'across'
          """)
  void whatIsUnclearIsRefused(String header, String row, @Nullable String columns, String message) {
    assertThatThrownBy(() -> clouds.read(table(header, 3, k -> row), columns))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aFramePastTheLimitIsRefused() {
    assertThatThrownBy(
            () -> clouds.read(table("frame,x,y", Limits.CLOUD_POINTS + 1, k -> "1,1,2"), null))
        .hasMessageContaining("over 16384 points");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          range,angle,re0,im0,re1,im1 | 1,2,3,4,5,6
          range,angle,ch0,ch1,ch2,ch3 | 1,2,3,4,5,6
          range,angle,a,b             | 1,2,3+1j,4-2j
          x0,y0,x1,y1                 | 1,2,3,4
          x,y,x,y                     | 1,2,3,4
          snapshot,channel,x,y        | 1,2,3,4
          """)
  void snapshotsAreNoPoints(String header, String row) throws IOException {
    assertThat(PointInput.fits(table(header, 3, k -> row), null)).isFalse();
  }

  @ParameterizedTest
  @CsvSource({
    "one-walker-indoors/walk1.csv, 600, 13943, 30.7",
    "one-person-exercising/radar_data_test.csv, 2362, 79274, 7.78",
    "two-walkers-outdoors/points.csv, 200, 82554, 93"
  })
  void measuredLogsNeedNoFlag(String name, int frames, int points, float firstSnrDb)
      throws IOException {
    List<PointCloud> read = clouds.read(Needs.measured(name), null);

    assertThat(read).hasSize(frames);
    assertThat(read.stream().mapToInt(frame -> frame.getPoints().size()).sum()).isEqualTo(points);
    assertThat(read.get(0).getPoints().get(0).getSnrDb()).isCloseTo(firstSnrDb, within(0.01f));
  }

  /** A ~ in the header is a line's end. */
  private Path table(String header, int rows, IntFunction<String> row) throws IOException {
    return Files.write(
        folder.resolve("log.csv"),
        Stream.concat(Stream.of(header.replace('~', '\n')), IntStream.range(0, rows).mapToObj(row))
            .toList());
  }
}
