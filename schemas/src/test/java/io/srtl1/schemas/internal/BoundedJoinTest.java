package io.srtl1.schemas.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.srtl1.schemas.internal.BoundedJoin.Pair;
import io.srtl1.schemas.internal.BoundedJoin.Repeats;
import io.srtl1.schemas.internal.BoundedJoin.Side;
import org.junit.jupiter.api.Test;

class BoundedJoinTest {
  private final BoundedJoin<Integer, String, String> join =
      new BoundedJoin<>(
          new Side<>(10, String::length, Repeats.QUEUE), Side.counted(2, Repeats.REPLACE));

  @Test
  void pairsInEitherOrderAndOnlyOnce() {
    assertThat(join.right(1, "early")).isEmpty();
    assertThat(join.left(2, "two")).isEmpty();
    assertThat(join.left(1, "one")).contains(new Pair<>("one", "early"));
    assertThat(join.leftWeight()).isEqualTo(3);
    assertThat(join.right(2, "late")).contains(new Pair<>("two", "late"));
    assertThat(join.right(2, "again")).isEmpty();
    assertThat(join.leftWeight()).isZero();
    assertThat(join.pairs()).isEqualTo(2);
  }

  @Test
  void repeatsThatQueueEachGetAPartnerInTurn() {
    join.left(1, "a");
    join.left(1, "b");

    assertThat(join.right(1, "x")).contains(new Pair<>("a", "x"));
    assertThat(join.right(1, "y")).contains(new Pair<>("b", "y"));
  }

  @Test
  void aRepeatThatReplacesLeavesOneValue() {
    join.right(1, "x");
    join.right(1, "y");

    assertThat(join.left(1, "a")).contains(new Pair<>("a", "y"));
    assertThat(join.left(1, "b")).isEmpty();
    assertThat(join.forgotten()).isZero();
  }

  @Test
  void aFullSideForgetsAsManyOfItsOldestAsItMust() {
    join.right(9, "other side");
    join.left(1, "aaa");
    join.left(2, "bbb");
    join.left(3, "ccc");
    join.left(4, "ddddddd");

    assertThat(join.forgotten()).isEqualTo(2);
    assertThat(join.right(2, "x")).isEmpty();
    assertThat(join.right(3, "x")).isPresent();
    assertThat(join.left(9, "kept")).isPresent();
  }
}
