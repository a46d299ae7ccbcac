package io.stpm.findings;

import static io.stpm.findings.ClaimParameters.LINKS_BUDGET;
import static java.util.Objects.requireNonNull;

import io.stpm.core.Lazily;
import io.stpm.core.SerializableFunction;
import io.stpm.core.Spread;
import io.stpm.core.Words;
import io.stpm.core.settings.Options;
import io.stpm.core.settings.Settings;
import io.stpm.core.spark.ByKey;
import io.stpm.core.spark.Parcels;
import io.stpm.core.spark.Parcels.Shared;
import io.stpm.core.spark.Workspace;
import io.stpm.findings.link.Kinship;
import io.stpm.findings.link.LagGrid;
import io.stpm.findings.link.Link;
import io.stpm.findings.link.LinkSearch;
import io.stpm.findings.link.Member;
import io.stpm.findings.link.Trials;
import io.stpm.input.plan.SeriesIds;
import io.stpm.mining.search.Involved;
import io.stpm.model.calendar.Cycle;
import io.stpm.model.fit.Signal;
import io.stpm.model.series.SeriesValues;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;

/**
 * The links of a run. Its keys are first searched together, then each alone, and last against each
 * other.
 *
 * @param rows every link of single series, on the executors
 * @param families those links joined by their fields, with those of all keys together
 * @param worthiest the first of the families that may be told
 * @param notes what was arithmetic, and what was left untried
 */
public record Links(
    JavaRDD<Link> rows,
    JavaRDD<LinkFinding> families,
    long count,
    List<LinkFinding> worthiest,
    RedundantSeries redundant,
    List<String> notes) {
  /** Above this many keys, their pairs are tried only on demand. */
  private static final int MOST_PAIRED_KEYS = 2000;

  /**
   * The most scores of the keys that are pooled, which one task holds. With three fields, the least
   * correlation of a link is then 30 standard errors, so more keys would add nothing.
   */
  private static final int MOST_POOLED = 1 << 18;

  /**
   * The correlation at which a spell of the leader makes one of the follower four times as likely.
   */
  private static final double SHOWS_IN_SPELLS = 0.25;

  /**
   * What the driver learns of all links.
   *
   * @param rows the rows for many keys
   */
  record Tally(long rows, Set<List<String>> twins, Set<String> computed) implements Serializable {
    static Tally of(Iterator<LinkFinding> families) {
      long rows = 0;
      Set<List<String>> twins = new HashSet<>();
      Set<String> computed = new TreeSet<>();
      while (families.hasNext()) {
        LinkFinding family = families.next();
        Link link = family.lead();
        rows += link.isRow() && family.isShared() ? 1 : 0;
        if (link.kinship() != Kinship.NONE
            && !link.joinsKeys()
            && (family.pooled() != null || 2 * family.keysHeld() >= family.keysTried())) {
          twins.add(List.of(link.leader().field(), link.follower().field()));
          computed.addAll(
              link.isRow() ? List.of() : List.of(link.leader().field(), link.follower().field()));
        }
      }
      return new Tally(rows, twins, computed);
    }

    Tally plus(Tally other) {
      twins.addAll(other.twins);
      computed.addAll(other.computed);
      return new Tally(rows + other.rows, twins, computed);
    }
  }

  public static Links of(Workspace workspace, Survey survey, Settings settings) {
    SeriesValues values = survey.models().tracks().values();
    SeriesIds ids = values.plan().series();
    List<LagGrid> scales = LagGrid.of(survey.axis());
    Collection<FieldTests> tests = survey.byField().value().values();
    int fields = ids.fields().size();
    int width = tests.stream().mapToInt(field -> field.keysByState().size()).sum();
    int keys = tests.stream().mapToInt(FieldTests::keys).max().orElse(0);
    double budget = LINKS_BUDGET / (keys > 1 ? 3 : 1);
    boolean involving = settings.has(Options.INVOLVING);
    List<JavaRDD<Link>> parts = new ArrayList<>();
    List<String> notes = new ArrayList<>();
    List<Link> pooled = List.of();
    JavaRDD<Member> members = members(workspace, survey, scales, id -> true);
    if (scales.isEmpty() && (tests.size() > 1 || keys > 1)) {
      notes.add("No link was tried: a link needs 40 steps of time.");
    }
    if (!scales.isEmpty() && tests.size() > 1) {
      Trials together = new Trials(scales, width * (width - 1.0), 1, budget, Map.of(), involving);
      pooled =
          keys > 1 && width <= GroupSearch.MOST_UNSCREENED
              ? pooled(workspace, survey, together, width)
              : pooled;
      Map<List<String>, Link> byFields = new HashMap<>();
      pooled.forEach(link -> byFields.putIfAbsent(link.fields(), link));
      Trials trials =
          new Trials(scales, together.pairs(), ids.keys().size(), budget, byFields, involving);
      GroupSearch search =
          new GroupSearch(
              workspace, one -> one.id() / fields, width, Parcels.share(workspace, trials));
      boolean inPlace =
          values.grouping() == SeriesValues.Grouping.KEYS
              && keys > 1
              && width <= GroupSearch.MOST_UNSCREENED;
      parts.add(inPlace ? search.inPlace(members) : search.of(members, any -> true));
    }
    if (!scales.isEmpty() && keys > 1) {
      boolean all = keys <= MOST_PAIRED_KEYS || settings.isOn(Options.ACROSS_KEYS);
      Set<String> asked = all ? Set.of() : Involved.seriesIn(ids, settings.all(Options.INVOLVING));
      if (all || !asked.isEmpty()) {
        Trials trials = new Trials(scales, keys * (keys - 1.0), width, budget, Map.of(), involving);
        long size =
            keys
                * (long)
                    tests.stream().mapToInt(field -> field.keysByState().size()).max().orElse(1);
        Shared<Set<String>> names = Parcels.share(workspace, asked);
        parts.add(
            new GroupSearch(
                    workspace, one -> one.id() % fields, size, Parcels.share(workspace, trials))
                .of(members, one -> all || names.value().contains(one.subject().series())));
      }
      if (!all) {
        notes.add(
            "Links from one key to another were %s, since there are over %s keys. Give --across-keys for all of them."
                .formatted(
                    asked.isEmpty() ? "not tried" : "tried only for --involving",
                    Words.count(MOST_PAIRED_KEYS)));
      }
    }
    JavaRDD<Link> rows =
        parts.isEmpty() ? workspace.spark().parallelize(List.of(), 1) : workspace.union(parts);
    return of(workspace, survey, workspace.keepSerialized(rows, "links"), pooled, notes);
  }

  static JavaRDD<Member> members(
      Workspace workspace,
      Survey survey,
      List<LagGrid> scales,
      SerializableFunction<Integer, Boolean> wanted) {
    Set<String> fields =
        survey.claimed().stream()
            .filter(one -> one.cycle().equals(Cycle.WEEK))
            .flatMap(one -> one.fields().stream())
            .collect(Collectors.toSet());
    Shared<Set<String>> weekly = Parcels.share(workspace, fields);
    Shared<List<LagGrid>> grid = Parcels.share(workspace, scales);
    double tick = survey.models().context().tick();
    return survey
        .models()
        .beside(
            wanted,
            (track, own) -> {
              Signal amounts = own.model().bookkeeping().whileOpen(track.signal(), tick);
              return Member.of(
                  own.id(),
                  own.subject(),
                  own.model(),
                  amounts,
                  grid.value(),
                  weekly.value().contains(own.subject().field()));
            })
        .filter(one -> !one.subject().restatesCalendar());
  }

  /** The links that an even sample of the keys shows together. */
  private static List<Link> pooled(Workspace workspace, Survey survey, Trials trials, int width) {
    SeriesIds ids = survey.models().tracks().values().plan().series();
    int fields = ids.fields().size();
    int most = Math.max(2, MOST_POOLED / width / trials.scales().get(0).count());
    Set<Integer> sample =
        Set.copyOf(Spread.some(IntStream.range(0, ids.keys().size()).boxed().toList(), most));
    Shared<Trials> shared = Parcels.share(workspace, trials);
    JavaRDD<Member> members =
        members(workspace, survey, trials.scales(), id -> sample.contains(id / fields));
    return ByKey.group(members.keyBy(any -> 0), 1)
        .flatMap(
            all -> {
              List<Member> panels =
                  Member.panels(
                      Lazily.stream(all._2().iterator()).toList(), shared.value().scales());
              return LinkSearch.among(panels, shared.value()).iterator();
            })
        .collect();
  }

  private static Links of(
      Workspace workspace,
      Survey survey,
      JavaRDD<Link> rows,
      List<Link> pooled,
      List<String> notes) {
    Shared<Map<String, FieldTests>> byField = survey.byField();
    SerializableFunction<Link, Integer> tried =
        link ->
            link.joinsKeys()
                ? 1
                : Stream.of(link.leader(), link.follower())
                    .mapToInt(one -> requireNonNull(byField.value().get(one.field())).keys())
                    .min()
                    .orElseThrow();
    List<LinkFinding> together =
        pooled.stream()
            .map(link -> new LinkFinding(null, link, List.of(), 0, tried.apply(link)))
            .toList();
    JavaRDD<LinkFinding> each =
        rows.mapPartitions(
            own ->
                Lazily.flatMap(
                    Lazily.adjacent(own, link -> link.follower().series().hashCode()),
                    links -> LinkFinding.ofFollower(links, tried::apply).iterator()));
    if (!together.isEmpty()) {
      each = each.union(workspace.spark().parallelize(new ArrayList<>(together), 1));
    }
    int tasks = Math.max(1, Math.min(rows.getNumPartitions(), workspace.capacity().cores()));
    JavaRDD<LinkFinding> families =
        workspace.keepSerialized(
            ByKey.reduce(each.keyBy(LinkFinding::family), LinkFinding::plus, tasks).values(),
            "families of links");
    Tally tally = Parcels.summarize(families, Tally::of, Tally::plus);
    if (!tally.computed.isEmpty()) {
      notes.add(
          "Arithmetic joins %s: a total, ratio, running mean or copy is no link."
              .formatted(Words.some(tally.computed.stream().sorted().toList())));
    }
    long count = tally.rows + rows.filter(Link::isRow).count();
    List<LinkFinding> worthiest = count == 0 ? List.of() : LinkChoice.worthiest(families);
    return new Links(rows, families, count, worthiest, RedundantSeries.of(tally.twins), notes);
  }

  /**
   * The time that the strong direct links take, one alone or two in a chain, in days or ticks. A
   * weak link would not show in spells.
   */
  public double reach() {
    List<Link> strong =
        worthiest.stream()
            .map(LinkFinding::lead)
            .filter(
                link ->
                    link.isDirect()
                        && !link.joinsKeys()
                        && Math.abs(link.correlation()) >= SHOWS_IN_SPELLS)
            .toList();
    double reach = 0;
    for (Link first : strong) {
      Stream<Link> next =
          strong.stream()
              .filter(
                  one ->
                      one.leader().field().equals(first.follower().field())
                          && !one.follower().field().equals(first.leader().field()));
      reach =
          Math.max(
              reach,
              first.response().lag()
                  + next.mapToDouble(one -> one.response().lag()).max().orElse(0));
    }
    return reach;
  }
}
