package io.stpm.findings.link;

import static java.util.stream.Collectors.toMap;

import io.stpm.core.Groups;
import io.stpm.core.Words;
import io.stpm.core.values.Aggregate;
import io.stpm.input.table.Lexicon;
import io.stpm.model.series.Models;
import io.stpm.model.series.Subject;
import io.stpm.model.stats.Samples;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A subject as the search for links sees it, or a field in a panel of keys.
 *
 * @param id the id of its series
 * @param precedence the lower, the likelier a cause of what it moves with at once
 * @param scales its anomalies on each scale; null where it has too few readings
 */
public record Member(
    int id, Subject subject, Aggregate aggregate, int precedence, List<@Nullable Anomalies> scales)
    implements Serializable {
  // People heed the weather, a state such as a promotion, what many keys share and a price. None of
  // those heeds them. A follower inherits its leader's weekly cycle, so a series without one does
  // not follow one with it.
  private static final int WEATHER = 0;
  private static final int STATE = 1;
  private static final int SHARED_BY_KEYS = 2;
  private static final int LEVER = 2;
  private static final int WITHOUT_WEEK = 3;
  private static final int WEEKLY = 4;

  /** A series is shared if its keys' mean correlates with it so closely. */
  private static final double SHARED = 0.97;

  public static final Comparator<Member> BY_NAME =
      Comparator.comparing(Member::subject, Subject.BY_NAME);

  public static Member of(
      Models.Modelled<?> own, Aggregate aggregate, List<LagGrid> scales, boolean weekly) {
    Subject subject = own.subject();
    int precedence = subject.isState() ? STATE : weekly ? WEEKLY : WITHOUT_WEEK;
    String name = Words.plainName(subject.field());
    if (!weekly && !subject.isState()) {
      precedence =
          Lexicon.WEATHER.names(name) ? WEATHER : Lexicon.LEVER.names(name) ? LEVER : precedence;
    }
    List<@Nullable Anomalies> anomalies =
        Departures.of(own.model(), own.amounts(), subject.isState(), scales);
    return new Member(own.track().id(), subject, aggregate, precedence, anomalies);
  }

  /** The panel of each field and state, in which a key has the same rows for all. */
  public static List<Member> panels(List<Member> members, List<LagGrid> scales) {
    List<String> keys = members.stream().map(one -> one.subject.key()).distinct().sorted().toList();
    List<Member> panels = new ArrayList<>();
    List<Member> sorted = members.stream().sorted(BY_NAME).toList();
    for (List<Member> own : Groups.by(sorted, one -> one.subject.ofField())) {
      Map<String, Member> byKey = own.stream().collect(toMap(one -> one.subject.key(), one -> one));
      Member first = own.get(0);
      List<@Nullable Anomalies> stacked = new ArrayList<>();
      int precedence = first.precedence;
      for (LagGrid grid : scales) {
        List<@Nullable Anomalies> each = new ArrayList<>();
        for (String key : keys) {
          Member one = byKey.get(key);
          each.add(one == null ? null : one.scales.get(stacked.size()));
        }
        long known = each.stream().filter(Objects::nonNull).count();
        Anomalies panel = known < 2 ? null : Anomalies.ofPanel(grid, each);
        stacked.add(panel);
        if (panel != null && isShared(grid, panel)) {
          precedence = Math.min(precedence, SHARED_BY_KEYS);
        }
      }
      Subject field = first.subject.ofField();
      panels.add(new Member(panels.size(), field, first.aggregate, precedence, stacked));
    }
    return panels;
  }

  private static boolean isShared(LagGrid grid, Anomalies panel) {
    double[] scores = Anomalies.doubles(panel.scores(), Double.NaN);
    return Samples.correlation(scores, Anomalies.meanOfKeys(grid, panel.scores())) > SHARED;
  }

  /** Whether two subjects are tried: two series of one key, or one subject of two keys. */
  static boolean areAPair(Subject one, Subject other) {
    return !one.series().equals(other.series())
        && (!one.field().equals(other.field()) || one.symbol().equals(other.symbol()));
  }

  /** Whether people set it, as they do a price. */
  boolean isSet() {
    return Lexicon.LEVER.names(Words.plainName(subject.field()));
  }

  /** A number that tells this member from all others. */
  public long number() {
    return (long) id << Integer.SIZE | Integer.toUnsignedLong(subject.symbol().hashCode());
  }

  /**
   * Whether it is sought as a follower. One of several states is not, as it stands for no amount.
   */
  boolean follows() {
    return !subject.isState() || !subject.otherSymbol().isEmpty();
  }
}
