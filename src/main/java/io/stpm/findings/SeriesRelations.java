package io.stpm.findings;

import static io.stpm.findings.SelectionParameters.MOST_LINKED_KEYS;
import static io.stpm.findings.SelectionParameters.MOST_LINKED_SERIES;
import static io.stpm.findings.SelectionParameters.MOST_OF_A_KEY;
import static io.stpm.findings.SelectionParameters.MOST_WITHOUT_SEASON;

import com.esotericsoftware.kryo.DefaultSerializer;
import io.stpm.core.Groups;
import io.stpm.core.Lazily;
import io.stpm.core.Spread;
import io.stpm.core.spark.ByKey;
import io.stpm.core.spark.Workspace;
import io.stpm.core.wire.RecordSerializer;
import io.stpm.findings.link.LinkSearch;
import io.stpm.findings.link.LinkSearch.Pair;
import io.stpm.findings.link.ResidualSeries;
import io.stpm.model.calendar.Cycle;
import io.stpm.model.series.Axis;
import io.stpm.model.series.Models;
import io.stpm.model.series.Subject;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

/**
 * How the series of a run stand to each other: which measure one thing, and which are linked. The
 * pairs are bounded by trying only some keys and, in a wide key, only series that have a season.
 */
public record SeriesRelations(RedundantSeries redundant, List<LinkFinding> links) {
  /** A subject's residuals on each scale, on their way to the others of a group. */
  @DefaultSerializer(RecordSerializer.class)
  record Member(List<ResidualSeries> scales) implements Serializable {
    Subject subject() {
      return scales.get(0).subject();
    }

    Iterator<Tuple2<Integer, Member>> in(Map<String, List<Integer>> groupsOf) {
      List<Integer> groups = groupsOf.getOrDefault(subject().series(), List.of());
      return Lazily.map(groups.iterator(), group -> new Tuple2<>(group, this));
    }
  }

  /** A subject of numbers or of two states, with what its largest claim explains; NaN with none. */
  private record Entrant(Subject subject, double explained, boolean weekly)
      implements Serializable {
    static Stream<Entrant> of(SeriesTests tests, List<TestedSeason> claims) {
      DoubleStream shares = claims.stream().mapToDouble(one -> one.effect().size().explained());
      double largest = shares.max().orElse(Double.NaN);
      boolean weekly = claims.stream().anyMatch(one -> one.cycle().equals(Cycle.WEEK));
      return Stream.of(new Entrant(tests.subject(), largest, weekly))
          .filter(one -> !one.subject.isState() || !one.subject.otherSymbol().isEmpty());
    }
  }

  public static SeriesRelations of(Workspace workspace, Survey survey) {
    List<Entrant> entrants = survey.collect(Entrant::of);
    Map<String, Double> explained = new HashMap<>();
    entrants.stream()
        .filter(one -> !Double.isNaN(one.explained))
        .forEach(one -> explained.put(one.subject.series(), one.explained));
    List<Subject> subjects =
        entrants.stream().map(Entrant::subject).sorted(Subject.BY_NAME).toList();
    List<List<Subject>> ofKeys = fieldsOfKeys(subjects, explained);

    List<List<Subject>> groups =
        Stream.concat(ofKeys.stream(), keysOfFields(subjects).stream()).toList();
    List<Pair> pairs =
        groups.isEmpty() ? List.of() : pairs(workspace, survey, entrants, groups, ofKeys.size());
    RedundantSeries redundant = RedundantSeries.of(pairs);
    return new SeriesRelations(redundant, LinkGroups.of(pairs, redundant));
  }

  private static List<List<Subject>> fieldsOfKeys(
      List<Subject> subjects, Map<String, Double> explained) {
    List<List<Subject>> keys =
        Groups.by(subjects, Subject::key).stream().filter(key -> key.size() > 1).toList();
    int widest = Math.min(MOST_OF_A_KEY, keys.stream().mapToInt(List::size).max().orElse(1));
    return Spread.some(keys, Math.min(MOST_LINKED_KEYS, MOST_LINKED_SERIES / widest)).stream()
        .map(key -> mostSeasonal(key, explained))
        .filter(key -> key.size() > 1)
        .toList();
  }

  private static List<Subject> mostSeasonal(List<Subject> key, Map<String, Double> explained) {
    return key.stream()
        .filter(one -> key.size() <= MOST_WITHOUT_SEASON || explained.containsKey(one.series()))
        .sorted(Comparator.comparingDouble(one -> -explained.getOrDefault(one.series(), 0.0)))
        .limit(MOST_OF_A_KEY)
        .toList();
  }

  /**
   * The keys of each field that has few. A sample of many keys would only show the lags that it
   * happens to hold.
   */
  private static List<List<Subject>> keysOfFields(List<Subject> subjects) {
    List<List<Subject>> fields =
        Groups.by(subjects, Subject::field).stream()
            .filter(keys -> keys.size() > 1 && keys.size() <= MOST_LINKED_KEYS)
            .toList();
    int widest = fields.stream().mapToInt(List::size).max().orElse(1);
    return fields.subList(0, Math.min(fields.size(), MOST_LINKED_SERIES / widest));
  }

  /** The groups are the fields of each key and, from an index on, the keys of each field. */
  private static List<Pair> pairs(
      Workspace workspace,
      Survey survey,
      List<Entrant> entrants,
      List<List<Subject>> groups,
      int firstOfFields) {
    Map<String, List<Integer>> groupsOf = new HashMap<>();
    for (int group = 0; group < groups.size(); group++) {
      for (Subject subject : groups.get(group)) {
        groupsOf.computeIfAbsent(subject.series(), unused -> new ArrayList<>()).add(group);
      }
    }
    Axis axis = survey.axis();
    ResidualSeries.Steps steps =
        new ResidualSeries.Steps(axis.times()[0], axis.step(), axis.hasClock());

    Stream<Subject> ofWeeks = entrants.stream().filter(Entrant::weekly).map(Entrant::subject);
    Stream<Subject> paired = ofWeeks.filter(one -> groupsOf.containsKey(one.series()));
    Set<String> weekly = paired.map(Subject::field).collect(Collectors.toSet());
    Models.Reader<Member> reader =
        (subject, model, residuals) ->
            new Member(ResidualSeries.of(subject, model, residuals, steps));
    JavaPairRDD<Integer, Member> members =
        survey.models().read(groupsOf.keySet(), reader).flatMapToPair(one -> one.in(groupsOf));
    JavaRDD<Pair> pairs =
        ByKey.group(members, Math.min(groups.size(), workspace.capacity().cores()))
            .map(one -> LinkSearch.among(ordered(one._2(), weekly), one._1() >= firstOfFields))
            .flatMap(List::iterator);
    Comparator<Pair> byFirst = Comparator.comparing(pair -> pair.first().series());
    return pairs.collect().stream()
        .sorted(byFirst.thenComparing(one -> one.second().series()))
        .toList();
  }

  /**
   * Orders the members so that, of two that move at once, the likelier cause comes first: a state,
   * and then a series that knows no weekdays, since people heed the weather and it does not heed
   * them.
   */
  private static List<List<ResidualSeries>> ordered(Iterable<Member> members, Set<String> weekly) {
    Comparator<Member> causeFirst =
        Comparator.comparing((Member one) -> !one.subject().isState())
            .thenComparing(one -> weekly.contains(one.subject().field()))
            .thenComparing(one -> one.subject().series());
    return Lazily.stream(members.iterator()).sorted(causeFirst).map(Member::scales).toList();
  }
}
