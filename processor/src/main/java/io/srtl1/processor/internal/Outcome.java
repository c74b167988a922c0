package io.srtl1.processor.internal;

import java.util.List;

/**
 * What a step made of one record: a result, a rejection or nothing. Each list has at most one
 * element, so that {@code flatMapValues} splits a stream of outcomes in two.
 */
public record Outcome<T, R>(List<T> passed, List<R> rejected) {
  public static <T, R> Outcome<T, R> pass(T result) {
    return new Outcome<>(List.of(result), List.of());
  }

  public static <T, R> Outcome<T, R> reject(R why) {
    return new Outcome<>(List.of(), List.of(why));
  }

  public static <T, R> Outcome<T, R> skip() {
    return new Outcome<>(List.of(), List.of());
  }
}
