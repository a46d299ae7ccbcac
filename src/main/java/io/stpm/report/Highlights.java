package io.stpm.report;

import io.stpm.job.Catalog;
import io.stpm.job.Mined;
import io.stpm.model.SeasonalPattern;
import io.stpm.output.RowText;
import io.stpm.output.Tables;
import io.stpm.settings.Format;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.broadcast.Broadcast;

/**
 * The few patterns worth reading, and the strongest single events.
 *
 * @param reported how many patterns of each length the result has
 */
public record Highlights(List<Highlight> patterns, List<Highlight> events, long[] reported) {
  private static final int MOST_PATTERNS = 40;

  /** Otherwise the strongest event would fill the list with every partner it has. */
  private static final int MOST_PER_EVENT = 3;

  /** What a further event must add to a pattern's strength to be worth reading. */
  private static final double LEAST_GAIN = 0.02;

  public static Highlights of(Mined mined) {
    Broadcast<Catalog> catalog = mined.data().shared();
    int levels = mined.levels().size();
    Shortlist shortlist =
        mined
            .patterns()
            .mapPartitions(part -> List.of(Shortlist.of(part, catalog.value(), levels)).iterator())
            .fold(new Shortlist(List.of(), List.of(), new long[levels]), Shortlist::merge);
    return new Highlights(
        ranked(varied(shortlist.patterns()), mined),
        ranked(shortlist.events(), mined),
        shortlist.counts());
  }

  private static List<Highlight> ranked(List<SeasonalPattern> strongestFirst, Mined mined) {
    return IntStream.range(0, strongestFirst.size())
        .mapToObj(i -> Highlight.of(i + 1, strongestFirst.get(i), mined))
        .toList();
  }

  private static List<SeasonalPattern> varied(List<SeasonalPattern> strongestFirst) {
    Map<List<Integer>, Double> strengths = new HashMap<>();
    strongestFirst.forEach(found -> strengths.put(Shortlist.eventsOf(found), found.strength()));
    Map<Integer, Integer> uses = new HashMap<>();
    List<SeasonalPattern> chosen = new ArrayList<>();
    for (SeasonalPattern found : strongestFirst) {
      List<Integer> events = Shortlist.eventsOf(found);
      if (chosen.size() < MOST_PATTERNS
          && events.stream().allMatch(event -> uses.getOrDefault(event, 0) < MOST_PER_EVENT)
          && !restates(found, events, strengths)) {
        chosen.add(found);
        events.forEach(event -> uses.merge(event, 1, Integer::sum));
      }
    }
    return chosen;
  }

  private static boolean restates(
      SeasonalPattern found, List<Integer> events, Map<List<Integer>, Double> strengths) {
    return events.stream()
        .map(dropped -> events.stream().filter(event -> !event.equals(dropped)).toList())
        .anyMatch(fewer -> strengths.getOrDefault(fewer, -1.0) > found.strength() - LEAST_GAIN);
  }

  /** The patterns, and then the events. */
  public List<Highlight> all() {
    return Stream.concat(patterns.stream(), events.stream()).toList();
  }

  public String csv() {
    RowText text = new RowText(Tables.HIGHLIGHTS, Format.CSV);
    StringBuilder csv = new StringBuilder(text.header());
    all().forEach(highlight -> text.appendLine(highlight.row(), csv));
    return csv.toString();
  }
}
