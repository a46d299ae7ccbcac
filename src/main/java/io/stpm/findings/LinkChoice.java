package io.stpm.findings;

import io.stpm.core.Groups;
import io.stpm.core.spark.Parcels;
import io.stpm.core.values.Event;
import io.stpm.input.plan.SeriesIds;
import io.stpm.mining.search.Involved;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;

/** Chooses the links that a run tells, of all in its table. */
final class LinkChoice {
  /** The most links that are told: a few screens of the report. The table has them all. */
  private static final int MOST_TOLD = 60;

  /** The share of its worth that a link keeps after one of the same thing, so that no hub leads. */
  private static final double AFTER_SAME_THING = 0.6;

  /** The links that the driver ranks, a little above the rows of highlights.csv. */
  private static final int MOST_RANKED = 600;

  private LinkChoice() {}

  /**
   * The direct links between two things, one of each sign, the worthiest first; or all links of the
   * series that are asked about.
   */
  static List<LinkFinding> of(Links links, Involved involved) {
    List<LinkFinding> ranked =
        involved.isAsked()
            ? worthiest(links.families().filter(one -> isAbout(one, involved)))
            : links.worthiest();
    RedundantSeries redundant = links.redundant();
    List<List<LinkFinding>> pairs =
        new ArrayList<>(Groups.by(ranked, one -> things(one, redundant)));
    Map<String, Integer> uses = new HashMap<>();
    ToIntFunction<LinkFinding> repeats =
        one -> things(one, redundant).stream().mapToInt(thing -> uses.getOrDefault(thing, 0)).sum();
    ToDoubleFunction<List<LinkFinding>> worth =
        pair -> pair.get(0).worth() * Math.pow(AFTER_SAME_THING, repeats.applyAsInt(pair.get(0)));
    List<LinkFinding> told = new ArrayList<>();
    while (!pairs.isEmpty() && (involved.isAsked() || told.size() < MOST_TOLD)) {
      List<LinkFinding> pair = Collections.max(pairs, Comparator.comparingDouble(worth));
      pairs.remove(pair);
      List<String> own = things(pair.get(0), redundant);
      if (involved.isAsked()) {
        told.addAll(pair);
      } else if (!own.get(0).equals(own.get(1))) {
        // Of a series with several states, a second link is mostly the other side of the first.
        Groups.by(pair, one -> one.lead().leader().isState() || one.lead().response().rises())
            .forEach(same -> told.add(same.get(0)));
      }
      own.forEach(thing -> uses.merge(thing, 1, Integer::sum));
    }
    return told;
  }

  /** What the leader and the follower measure. */
  private static List<String> things(LinkFinding finding, RedundantSeries redundant) {
    boolean keyed = finding.joinsKeys();
    return Stream.of(finding.lead().leader(), finding.lead().follower())
        .map(one -> SeriesIds.name(keyed ? one.key() : "", redundant.thingOf(one.field())))
        .toList();
  }

  static List<LinkFinding> worthiest(JavaRDD<LinkFinding> families) {
    return Parcels.first(families.filter(LinkFinding::isNews), MOST_RANKED, LinkFinding::byWorth);
  }

  private static boolean isAbout(LinkFinding finding, Involved involved) {
    List<String> own = finding.events().stream().map(Event::series).toList();
    return own.stream().anyMatch(involved::wantsSeries)
        || finding.also().stream().map(Event::series).anyMatch(involved::wantsSeries)
        || (finding.strongest() == null && own.stream().anyMatch(involved::wantsField));
  }
}
