package io.stpm.input.source;

import io.stpm.core.Notes;
import io.stpm.core.Words;
import io.stpm.core.settings.Names;
import io.stpm.core.settings.Options;
import io.stpm.core.settings.Settings;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The zones that a source records for its columns of stamps.
 *
 * @param ofFiles for each file, the zone of each column, as it is written
 */
record RecordedZones(List<Map<String, String>> ofFiles) {
  static final RecordedZones NONE = new RecordedZones(List.of());

  /** How pandas names the zones of two Python libraries. */
  private static final Pattern DATEUTIL = Pattern.compile("^dateutil/(.*zoneinfo/)?");

  private static final Pattern PYTZ_MINUTES =
      Pattern.compile("pytz\\.FixedOffset\\((-?\\d{1,4})\\)");

  /** The settings with the recorded zone, unless they have one of their own. */
  Settings appliedTo(Settings given, Notes notes) {

    SortedMap<String, String> columnOfZone = new TreeMap<>();
    for (Map<String, String> file : ofFiles) {
      for (Map.Entry<String, String> column : new TreeMap<>(file).entrySet()) {
        String zone = parse(column.getValue()).map(ZoneId::getId).orElse(column.getValue());
        if (mayBeTheTime(column.getKey(), given) && !zone.equals(ZoneOffset.UTC.getId())) {
          columnOfZone.putIfAbsent(zone, column.getKey());
        }
      }
    }
    if (given.has(Options.ZONE) || columnOfZone.isEmpty()) {
      return given;
    }
    String name = columnOfZone.firstKey();
    Optional<ZoneId> zone = columnOfZone.size() == 1 ? parse(name) : Optional.empty();
    if (zone.isEmpty()) {
      String what = columnOfZone.size() == 1 ? "a zone that is unknown: " : "several zones: ";
      String zones = what + Words.some(columnOfZone.keySet());
      notes.warn("Times are read in UTC, since the input records %s. Name one with --zone.", zones);
      return given;
    }
    String columns = Words.some(columnOfZone.values());
    notes.add("Times are read in %s, the zone that is recorded for %s (--zone).", name, columns);
    return given.with(Options.ZONE, zone.get());
  }

  private static boolean mayBeTheTime(String column, Settings given) {
    return !given.has(Options.TIME)
        || given.all(Options.TIME).stream()
            .flatMap(list -> Stream.concat(Stream.of(list), Arrays.stream(list.split(",", -1))))
            .anyMatch(name -> !new Names(List.of(column), "column").matching(name).isEmpty());
  }

  private static Optional<ZoneId> parse(String written) {
    Matcher minutes = PYTZ_MINUTES.matcher(written);
    try {
      if (minutes.matches()) {
        return Optional.of(ZoneOffset.ofTotalSeconds(60 * Integer.parseInt(minutes.group(1))));
      }
      return Optional.of(ZoneId.of(DATEUTIL.matcher(written).replaceFirst("")).normalized());
    } catch (DateTimeException unknown) {
      return Optional.empty();
    }
  }
}
