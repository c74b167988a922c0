package io.srtl1.detector.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.srtl1.core.internal.Cell;
import io.srtl1.core.internal.Limits;
import io.srtl1.core.internal.Point;
import io.srtl1.schemas.CloudPoint;
import io.srtl1.schemas.PointCloud;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class CloudCellTest {
  private static final CloudPoint WEAK = new CloudPoint(0f, 1f, 0f, null, null);
  private static final CloudPoint STRONG = new CloudPoint(-3f, 4f, 12f, 1.5f, 20f);

  @Test
  void aCloudIsAWholeScanInPolarCoordinates() {
    Cell<Point> cell = TrackEvents.cell(cloud(List.of(STRONG, WEAK)));
    Point point = cell.items().get(0);

    assertThat(cell.sharesScanWith(cell)).isFalse();
    assertThat(point.angleDeg().value()).isCloseTo(-36.87, within(0.01));
    assertThat(point.elevationDeg().value()).isCloseTo(67.38, within(0.01));
    assertThat(point.rangeM().value()).isEqualTo(13);
    assertThat(point.speedMps().value()).isEqualTo(1.5);
    assertThat(cell.items().get(1).speedMps()).isNull();
    assertThat(cell.items().get(1).snrDb()).isNaN();
  }

  @Test
  void aLargeCloudKeepsItsStrongestPointsUpToTheLimit() {
    List<CloudPoint> points = new ArrayList<>(Collections.nCopies(Limits.CLOUD_POINTS - 1, WEAK));
    points.add(STRONG);

    assertThat(TrackEvents.cell(cloud(points)).items())
        .hasSize(Limits.SCAN_DETECTIONS)
        .anyMatch(point -> point.snrDb() == 20);
    points.add(WEAK);
    assertThatThrownBy(() -> TrackEvents.cell(cloud(points)))
        .hasMessageContaining("The number of points");
  }

  @Test
  void aPlaceThatIsNoNumberIsNamed() {
    CloudPoint nowhere = new CloudPoint(0f, 1f, Float.NaN, null, null);

    assertThatThrownBy(() -> TrackEvents.cell(cloud(List.of(nowhere)))).hasMessageContaining("zM");
  }

  private static PointCloud cloud(List<CloudPoint> points) {
    return new PointCloud("board", 0L, Instant.ofEpochSecond(1000), 5L, points);
  }
}
