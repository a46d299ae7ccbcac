package io.stpm.mining.kernel;

import static java.util.stream.Collectors.toSet;

import io.stpm.core.Gather;
import io.stpm.core.Groups;
import io.stpm.mining.pattern.Pattern;
import io.stpm.mining.pattern.Relation;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Candidates that extend one parent by one event each. Every longer candidate is the join of two
 * such siblings, so a family is all that a task needs to know of the round before.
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

  /**
   * The family of the next round whose parent is a left sibling.
   *
   * @param children each as its right sibling times {@link Relation#CODES}, plus its relation
   */
  Family below(int left, int[] children, int support) {
    int[] childEvents = new int[children.length];
    ByteBuffer childCodes = ByteBuffer.allocate(children.length * (parent.length() + 1));
    for (int i = 0; i < children.length; i++) {
      childEvents[i] = events[children[i] / Relation.CODES];
      childCodes.put(codesWith(children[i] / Relation.CODES, children[i] % Relation.CODES));
    }
    return new Family(scope, member(left), support, childEvents, childCodes.array());
  }

  /** This family with only some of its siblings. */
  Family select(int[] siblings) {
    int length = parent.length();
    ByteBuffer kept = ByteBuffer.allocate(siblings.length * length);
    Arrays.stream(siblings).forEach(sibling -> kept.put(codes, sibling * length, length));
    return new Family(scope, parent, parentSupport, Gather.of(events, siblings), kept.array());
  }

  /** A sibling's relations to the parent's events, followed by one more relation. */
  byte[] codesWith(int sibling, int relation) {
    byte[] more =
        Arrays.copyOfRange(codes, sibling * parent.length(), (sibling + 1) * parent.length() + 1);
    more[parent.length()] = (byte) relation;
    return more;
  }

  int code(int sibling, int parentEvent) {
    return codes[sibling * parent.length() + parentEvent];
  }

  boolean sameCodes(int one, int other) {
    int length = parent.length();
    return Arrays.equals(
        codes, one * length, (one + 1) * length, codes, other * length, (other + 1) * length);
  }

  /** Joins the parts that tasks found of each family, in an order that no scheduling affects. */
  public static List<Family> merge(List<Family> parts) {
    List<Family> sorted = new ArrayList<>(parts);
    sorted.sort(
        Comparator.comparingInt(Family::scope)
            .thenComparing(Family::parent)
            .thenComparing(Family::events, Arrays::compare)
            .thenComparing(Family::codes, Arrays::compare));
    return Groups.by(sorted, part -> Map.entry(part.scope, part.parent)).stream()
        .map(same -> same.size() == 1 ? same.get(0) : concatenate(same))
        .toList();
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
    Set<Pattern> members = IntStream.range(0, size()).mapToObj(this::member).collect(toSet());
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
