package io.stpm.app.cli;

import io.stpm.core.Refusal;
import io.stpm.core.Words;
import java.util.EnumSet;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.EnumUtils;

/** The flag by which a command ends with an {@link Alarm} on some kinds of what it finds. */
final class FailOn {
  static final String FLAG = "--fail-on";

  private FailOn() {}

  /** The kinds that a call lists; none if it lacks the flag. */
  static <K extends Enum<K>> Set<K> kinds(Call call, Class<K> type) {
    Set<K> kinds = EnumSet.noneOf(type);
    for (String name : call.text(FLAG).map(list -> list.split(",", -1)).orElse(new String[0])) {
      K kind = EnumUtils.getEnumIgnoreCase(type, name.strip());
      if (kind == null && !name.strip().equalsIgnoreCase("any")) {
        String choices =
            Stream.of(type.getEnumConstants()).map(Words::label).collect(Collectors.joining(", "));
        throw Refusal.of(
            "%s %s is not valid. Give some of %s, any.", FLAG, Words.quote(name), choices);
      }
      kinds.addAll(kind == null ? EnumSet.allOf(type) : EnumSet.of(kind));
    }
    return kinds;
  }
}
