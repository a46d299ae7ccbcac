package io.stpm.mining.kernel;

import io.stpm.core.IntList;
import java.io.ByteArrayOutputStream;
import java.util.Optional;

/** Collects the candidates that extend one sibling, which are a family of the next level. */
final class Offspring {
  private final Family family;
  private final IntList events = new IntList();
  private final ByteArrayOutputStream codes = new ByteArrayOutputStream();

  /** The best support of a child, which stands in for that of the parent. */
  private int support;

  Offspring(Family family) {
    this.family = family;
  }

  void add(int right, int relation, int childSupport) {
    events.add(family.events()[right]);
    codes.writeBytes(family.codesWith(right, relation));
    support = Math.max(support, childSupport);
  }

  /** The family whose parent is the left sibling, if it has members; then starts afresh. */
  Optional<Family> finish(int left) {
    if (events.size() == 0) {
      return Optional.empty();
    }
    Family children =
        new Family(
            family.scope(), family.member(left), support, events.toArray(), codes.toByteArray());
    events.clear();
    codes.reset();
    support = 0;
    return Optional.of(children);
  }
}
