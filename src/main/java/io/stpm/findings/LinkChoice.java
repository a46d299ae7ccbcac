package io.stpm.findings;

import io.stpm.core.values.Event;
import io.stpm.findings.link.Link;
import io.stpm.input.plan.SeriesIds;
import io.stpm.mining.search.Involved;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;

/** Chooses the links that a run tells, of all in its table. */
final class LinkChoice {
  /** The most links that are told: a few screens of the report. The table has them all. */
  private static final int MOST_TOLD = 60;

  /** The links told of one thing, so that a hub does not fill the list. */
  private static final int MOST_OF_A_THING = 6;

  /** The links that the driver ranks, a little above the rows of highlights.csv. */
  private static final int MOST_RANKED = 600;

  private LinkChoice() {}

  /** The direct links between two things, the worthiest first; all of a series that is asked. */
  static List<LinkFinding> of(Links links, Involved involved) {
    List<LinkFinding> ranked =
        involved.isAsked()
            ? worthiest(links.families().filter(one -> isAbout(one, involved)))
            : links.worthiest();
    RedundantSeries redundant = links.redundant();
    Set<List<?>> facts = new HashSet<>();
    Map<String, Integer> uses = new HashMap<>();
    List<LinkFinding> told = new ArrayList<>();
    for (LinkFinding finding : ranked) {
      Link link = finding.lead();
      List<String> things =
          Stream.of(link.leader(), link.follower())
              .map(
                  one ->
                      SeriesIds.name(
                          link.joinsKeys() ? one.key() : "", redundant.thingOf(one.field())))
              .toList();
      boolean room =
          things.stream().allMatch(one -> uses.getOrDefault(one, 0) < MOST_OF_A_THING)
              && told.size() < MOST_TOLD;
      // Of a series with several states, the second link is mostly the other side of the first.
      List<?> fact = List.of(things, link.leader().isState() || link.response().rises());
      if (involved.isAsked() || (room && !things.get(0).equals(things.get(1)) && facts.add(fact))) {
        things.forEach(thing -> uses.merge(thing, 1, Integer::sum));
        told.add(finding);
      }
    }
    return told;
  }

  static List<LinkFinding> worthiest(JavaRDD<LinkFinding> families) {
    return families
        .filter(LinkFinding::isNews)
        .takeOrdered(MOST_RANKED, LinkFinding.WORTHIEST_FIRST);
  }

  private static boolean isAbout(LinkFinding finding, Involved involved) {
    return Stream.concat(finding.events().stream(), finding.also().stream())
            .map(Event::series)
            .anyMatch(involved::wantsSeries)
        || (finding.strongest() == null
            && finding.events().stream().map(Event::series).anyMatch(involved::wantsField));
  }
}
