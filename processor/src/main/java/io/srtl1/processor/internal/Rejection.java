package io.srtl1.processor.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.srtl1.detector.RejectedSnapshotException;
import io.srtl1.kafka.internal.HeaderNames;
import io.srtl1.processor.RejectedSnapshot;
import io.srtl1.schemas.internal.BadRecordException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.streams.processor.api.Record;

/** Why a record gives no event: a label, and a sentence. */
public record Rejection(String reason, String detail) {
  private static final String SOLVER_ERROR = "solver-error";
  private static final int DETAIL_LENGTH = 500;

  public Rejection {
    detail = detail.length() > DETAIL_LENGTH ? detail.substring(0, DETAIL_LENGTH) + "..." : detail;
  }

  static List<String> reasons() {
    List<String> labels = new ArrayList<>(List.of(SOLVER_ERROR));
    Arrays.stream(BadRecordException.Reason.values()).forEach(r -> labels.add(r.label()));
    Arrays.stream(RejectedSnapshotException.Reason.values()).forEach(r -> labels.add(r.label()));
    return labels;
  }

  static Rejection of(RejectedSnapshot rejected) {
    return new Rejection(rejected.reason(), rejected.detail());
  }

  static Rejection undecodable(BadRecordException thrown) {
    return new Rejection(thrown.reason().label(), String.valueOf(thrown.getMessage()));
  }

  /** A bug that one snapshot provokes must not hold up all the snapshots behind it. */
  public static Rejection unsolvable(RuntimeException thrown, SolverBugLog bugs) {
    if (thrown instanceof RejectedSnapshotException rejected) {
      return new Rejection(rejected.reason().label(), String.valueOf(rejected.getMessage()));
    }
    bugs.add(thrown);
    return new Rejection(SOLVER_ERROR, "The solver failed, which is a bug: " + thrown);
  }

  static Rejection tooLarge(String what, int bytes, int limit) {
    return new Rejection(
        RejectedSnapshotException.Reason.TOO_LARGE.label(),
        what + " has " + bytes + " bytes; the limit is " + limit + ".");
  }

  /** The record with this reason attached, whole if it fits the limit, and otherwise cut. */
  Record<byte[], byte[]> deadLetter(Record<byte[], byte[]> original, int limit) {
    byte[] sentence = cut(detail.getBytes(UTF_8), limit / 2);
    Headers headers = original.headers();
    headers.add(HeaderNames.REASON, reason.getBytes(UTF_8)).add(HeaderNames.DETAIL, sentence);
    byte[] key = original.key() == null ? new byte[0] : original.key();
    byte[] value = original.value();
    int room = limit - sentence.length;
    if (key.length + value.length <= room) {
      return original;
    }
    headers.add(HeaderNames.TRUNCATED, Integer.toString(value.length).getBytes(UTF_8));
    key = cut(key, room / 2);
    Record<byte[], byte[]> letter = original.withValue(cut(value, room - key.length));
    return original.key() == null ? letter : letter.withKey(key);
  }

  private static byte[] cut(byte[] bytes, int most) {
    return bytes.length > most ? Arrays.copyOf(bytes, most) : bytes;
  }
}
