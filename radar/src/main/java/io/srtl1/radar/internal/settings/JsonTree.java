package io.srtl1.radar.internal.settings;

import com.fasterxml.jackson.databind.JsonNode;
import io.srtl1.core.InvalidInputException;
import io.srtl1.formats.internal.Refusal;
import io.srtl1.formats.internal.TypedObject;
import java.util.List;
import java.util.Optional;

/**
 * A value in a vendor's JSON file, with its name for messages. Keys that we do not need may be
 * there.
 */
record JsonTree(String name, JsonNode node) {

  boolean isNamed(String key) {
    return TypedObject.bare(name).equals(TypedObject.bare(key));
  }

  boolean has(String key) {
    return find(key).isPresent();
  }

  Optional<JsonTree> find(String key) {
    return node.properties().stream()
        .filter(entry -> !entry.getValue().isNull())
        .map(entry -> new JsonTree(entry.getKey(), entry.getValue()))
        .filter(child -> child.isNamed(key))
        .findFirst();
  }

  JsonTree get(String key) {
    return find(key).orElseThrow(() -> new InvalidInputException(name + " has no " + key + "."));
  }

  /** A list of one is sometimes saved as a plain value. */
  List<JsonTree> items() {
    return node.isArray()
        ? node.valueStream().map(item -> new JsonTree(name, item)).toList()
        : List.of(this);
  }

  double number() {
    double number = TiCommand.parse(node.asText().strip());
    if (!Double.isFinite(number)) {
      throw mustBe("a number");
    }
    return number;
  }

  int integer() {
    if (number() != (int) number()) {
      throw mustBe("a whole number");
    }
    return (int) number();
  }

  double number(String key, double absent) {
    return find(key).map(JsonTree::number).orElse(absent);
  }

  private InvalidInputException mustBe(String kind) {
    return new InvalidInputException(
        "%s must be %s, but holds %s.".formatted(name, kind, Refusal.quote(node.toString())));
  }
}
