package io.stpm.mining.kernel;

import io.stpm.mining.pattern.Pattern;
import io.stpm.mining.pattern.Relation;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Candidates that extend one parent by one event each. Every longer candidate is the join of two
 * such siblings, so a family is all that a task needs to know of the level before.
 *
 * <p>With the parent {@code A contains B}, the siblings {@code (C, contains, followed_by)} and
 * {@code (D, followed_by, followed_by)} join into the patterns A, B, C, D that differ only in the
 * relation of C to D. The single events are the siblings of the empty parent.
 *
 * @param parentSupport about the parent's support, which tells what joining will cost
 * @param codes for each sibling in turn, its relation to each event of the parent
 */
public record Family(int scope, Pattern parent, int parentSupport, int[] events, byte[] codes)
    implements Serializable {

  public int size() {
    return events.length;
  }

  public Pattern member(int sibling) {
    return parent.extend(events[sibling], codes, sibling * parent.length());
  }

  /** The join of two siblings, the right one standing in the given relation to the left one. */
  Pattern join(int left, int right, int relation) {
    return member(left).extend(events[right], codesWith(right, relation), 0);
  }

  /** A sibling's relations to the parent, and then one more. */
  byte[] codesWith(int sibling, int relation) {
    int length = parent.length();
    byte[] more = new byte[length + 1];
    System.arraycopy(codes, sibling * length, more, 0, length);
    more[length] = (byte) relation;
    return more;
  }

  int code(int sibling, int parentEvent) {
    return codes[sibling * parent.length() + parentEvent];
  }

  boolean sameCodes(int one, int other) {
    for (int i = 0; i < parent.length(); i++) {
      if (code(one, i) != code(other, i)) {
        return false;
      }
    }
    return true;
  }

  /** Joins the parts that tasks found of each family, in an order that no scheduling affects. */
  public static List<Family> merge(List<Family> parts) {
    List<Family> sorted = new ArrayList<>(parts);
    sorted.sort(
        Comparator.comparingInt(Family::scope)
            .thenComparing(Family::parent)
            .thenComparing(Family::events, Arrays::compare)
            .thenComparing(Family::codes, Arrays::compare));
    List<Family> merged = new ArrayList<>();
    for (int from = 0, to; from < sorted.size(); from = to) {
      Family first = sorted.get(from);
      to = from + 1;
      while (to < sorted.size()
          && sorted.get(to).scope == first.scope
          && sorted.get(to).parent.equals(first.parent)) {
        to++;
      }
      merged.add(to == from + 1 ? first : concatenate(sorted.subList(from, to)));
    }
    return merged;
  }

  private static Family concatenate(List<Family> parts) {
    Family first = parts.get(0);
    int[] events = parts.stream().flatMapToInt(part -> Arrays.stream(part.events)).toArray();
    ByteBuffer codes = ByteBuffer.allocate(events.length * first.parent.length());
    parts.forEach(part -> codes.put(part.codes));
    return new Family(first.scope, first.parent, first.parentSupport, events, codes.array());
  }

  /** This family, followed by every other way to extend its parent by one of the given events. */
  Family withEveryExtension(int[] allEvents) {
    Set<Pattern> members = new HashSet<>();
    for (int sibling = 0; sibling < size(); sibling++) {
      members.add(member(sibling));
    }
    List<Family> parts = new ArrayList<>(List.of(this));
    Relation[] relations = Relation.values();
    for (long choice = 0; choice < Math.pow(relations.length, parent.length()); choice++) {
      byte[] chosen = new byte[parent.length()];
      long rest = choice;
      for (int i = 0; i < chosen.length; i++, rest /= relations.length) {
        chosen[i] = (byte) relations[(int) (rest % relations.length)].code();
      }
      for (int event : allEvents) {
        if (!members.contains(parent.extend(event, chosen, 0))) {
          parts.add(new Family(scope, parent, parentSupport, new int[] {event}, chosen));
        }
      }
    }
    return concatenate(parts);
  }
}
