package io.stpm.result.compare;

import static io.stpm.result.compare.Claim.number;
import static io.stpm.result.compare.Claim.text;

import com.fasterxml.jackson.databind.JsonNode;
import io.stpm.core.Hashes;
import io.stpm.result.RunRecord;
import io.stpm.result.StoredResult;
import java.io.IOException;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The rows that differ between two tables of patterns. The tables are streamed, and of each older
 * pattern only a hash and its seasons are held.
 */
public final class PatternChanges {
  /**
   * The older patterns that are held at a time, at about 100 bytes each. More take further passes.
   */
  private static final int MOST_HELD = 3_000_000;

  private static final Comparator<Changed> STRONGEST_FIRST =
      Comparator.comparingDouble((Changed one) -> -one.strength).thenComparing(Changed::pattern);

  /** The kinds of change. */
  public enum Kind {
    NEW,
    GONE,
    GAINED_A_SEASON
  }

  /** The number of patterns that changed in one way, and the strongest of them. */
  public record OfKind(Kind kind, long count, List<Changed> strongest) {}

  /**
   * One pattern, with its components named as in JSON; it has 0 seasons in a result that lacks it.
   */
  public record Changed(String pattern, double strength, int oldSeasons, int newSeasons) {}

  /**
   * The number of a pattern's seasons, and the epoch second of one end of the latest; NaN with no
   * clock.
   */
  private record Seasons(int count, double latest) {
    static Seasons of(JsonNode row, String end) {
      JsonNode all = row.path("seasons");
      String time = text(all.path(all.size() - 1), end);
      double latest =
          time.isEmpty() ? Double.NaN : (double) OffsetDateTime.parse(time).toEpochSecond();
      return new Seasons(all.size(), latest);
    }
  }

  private final int listed;
  private final Map<Kind, Long> counts = new EnumMap<>(Kind.class);
  private final Map<Kind, NavigableSet<Changed>> strongest = new EnumMap<>(Kind.class);

  private PatternChanges(int listed) {
    this.listed = listed;
  }

  static List<OfKind> none() {
    return new PatternChanges(0).byKind();
  }

  static List<OfKind> between(StoredResult older, StoredResult newer, int listed)
      throws IOException {
    PatternChanges changes = new PatternChanges(listed);
    RunRecord.Search search = older.record().search();
    int passes = search == null ? 1 : (int) (1 + search.patterns() / MOST_HELD);
    for (int pass = 0; pass < passes; pass++) {
      int own = pass;
      changes.compare(older, newer, hash -> Math.floorMod(hash, passes) == own);
    }
    return changes.byKind();
  }

  private void compare(StoredResult older, StoredResult newer, LongPredicate wanted)
      throws IOException {
    Map<Long, Seasons> unmatched = new HashMap<>();
    read(older, wanted, (hash, row) -> unmatched.put(hash, Seasons.of(row, "end")));
    read(newer, wanted, (hash, row) -> addIfGrown(unmatched.remove(hash), row));
    if (!unmatched.isEmpty()) {
      read(
          older,
          unmatched::containsKey,
          (hash, row) -> add(Kind.GONE, row, row.path("seasons").size(), 0));
    }
  }

  private void addIfGrown(@Nullable Seasons before, JsonNode row) {
    Seasons now = Seasons.of(row, "start");
    // In a moving window, a pattern may lose its first season as it gains one.
    if (before == null) {
      add(Kind.NEW, row, 0, now.count);
    } else if (now.count > before.count || now.latest >= before.latest) {
      add(Kind.GAINED_A_SEASON, row, before.count, now.count);
    }
  }

  /**
   * Hands over some patterns with their hashes. Their texts would not do, since a name may hold any
   * word.
   */
  private static void read(
      StoredResult result, LongPredicate wanted, BiConsumer<Long, JsonNode> each)
      throws IOException {
    result.eachPattern(
        row -> {
          long ofEvents = Hashes.of(row.path("events").toString());
          long hash = Hashes.mix(ofEvents, Hashes.of(row.path("relations").toString()));
          if (wanted.test(hash)) {
            each.accept(hash, row);
          }
        });
  }

  private void add(Kind kind, JsonNode row, int oldSeasons, int newSeasons) {
    counts.merge(kind, 1L, Long::sum);
    NavigableSet<Changed> kept = strongestOf(kind);
    kept.add(new Changed(text(row, "pattern"), number(row, "strength"), oldSeasons, newSeasons));
    if (kept.size() > listed) {
      kept.pollLast();
    }
  }

  private NavigableSet<Changed> strongestOf(Kind kind) {
    return strongest.computeIfAbsent(kind, any -> new TreeSet<>(STRONGEST_FIRST));
  }

  private List<OfKind> byKind() {
    List<OfKind> all = new ArrayList<>();
    for (Kind kind : Kind.values()) {
      all.add(new OfKind(kind, counts.getOrDefault(kind, 0L), List.copyOf(strongestOf(kind))));
    }
    return all;
  }
}
