package io.stpm.findings;

import static io.stpm.findings.ClaimParameters.LINKS_BUDGET;

import io.stpm.core.SerializableFunction;
import io.stpm.core.Spread;
import io.stpm.core.Words;
import io.stpm.core.settings.Options;
import io.stpm.core.settings.Settings;
import io.stpm.core.spark.ByKey;
import io.stpm.core.spark.Parcels;
import io.stpm.core.spark.Shared;
import io.stpm.core.spark.Workspace;
import io.stpm.core.values.Aggregate;
import io.stpm.findings.link.LagGrid;
import io.stpm.findings.link.Link;
import io.stpm.findings.link.LinkSearch;
import io.stpm.findings.link.Member;
import io.stpm.findings.link.Trials;
import io.stpm.input.plan.Field;
import io.stpm.input.plan.SeriesIds;
import io.stpm.mining.search.Involved;
import io.stpm.model.calendar.Cycle;
import io.stpm.model.series.Models.Modelled;
import io.stpm.model.series.SeriesValues;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.spark.api.java.JavaRDD;

/**
 * The three searches for a run's links: its keys together, the fields of each key, and the keys of
 * each field. With several keys, each has a third of the error rate.
 */
final class LinkSearches {
  /** Above this many keys, their pairs are tried only on demand. */
  private static final int MOST_PAIRED_KEYS = 2000;

  /**
   * The most scores of the keys that are pooled, which one task holds. With three fields, the least
   * correlation of a link is then 40 standard errors, so more keys would add nothing.
   */
  private static final int MOST_POOLED = 1 << 19;

  /**
   * A smaller sample does not speak for all keys. Those are then long enough to show links alone.
   */
  private static final int FEWEST_POOLED = 20;

  private final Workspace workspace;
  private final Survey survey;
  private final Settings settings;
  private final SeriesIds ids;
  private final List<LagGrid> scales;
  private final Collection<FieldTests> fields;

  /** The subjects of a key that has every field, and the most keys that have one field. */
  private final int width;

  private final int keys;
  private final List<String> notes = new ArrayList<>();

  LinkSearches(Workspace workspace, Survey survey, Settings settings) {
    this.workspace = workspace;
    this.survey = survey;
    this.settings = settings;
    ids = survey.ids();
    scales = LagGrid.of(survey.axis());
    fields = survey.byField().value().values();
    width = fields.stream().mapToInt(field -> field.keysByState().size()).sum();
    keys = fields.stream().mapToInt(FieldTests::keys).max().orElse(0);
    if (scales.isEmpty() && (fields.size() > 1 || keys > 1)) {
      notes.add("No link was tried: a link needs 40 steps of time.");
    }
  }

  /** What the searches so far have left untried. */
  List<String> notes() {
    return notes;
  }

  private Shared<Trials> trials(int size, long groups, List<Link> pooled) {
    Map<List<String>, Link> byFields = new HashMap<>();
    pooled.forEach(link -> byFields.putIfAbsent(link.fields(), link));
    double budget = LINKS_BUDGET / (keys > 1 ? 3 : 1);
    boolean isAsked = settings.has(Options.INVOLVING);
    Trials trials = new Trials(scales, size * (size - 1.0), groups, budget, byFields, isAsked);
    return workspace.share(trials);
  }

  /** The links that an even sample of the keys shows together. */
  List<Link> ofAllKeys() {
    if (scales.isEmpty() || fields.size() < 2 || keys < 2 || width > GroupSearch.MOST_UNSCREENED) {
      return List.of();
    }
    int most = MOST_POOLED / width / scales.get(0).count();
    if (most < Math.min(ids.keys().size(), FEWEST_POOLED)) {
      return List.of();
    }
    Set<Integer> sample = Spread.set(ids.keys().size(), most);
    int perKey = ids.fields().size();
    Shared<Trials> trials = trials(width, 1, List.of());
    JavaRDD<Member> members = members(workspace, survey, id -> sample.contains(id / perKey));
    JavaRDD<List<Member>> panels =
        ByKey.groups(members, any -> 0, 1).map(all -> Member.panels(all, trials.value().scales()));
    return Parcels.collect(panels.flatMap(all -> LinkSearch.among(all, trials.value()).iterator()));
  }

  Optional<JavaRDD<Link>> withinKeys(List<Link> pooled) {
    if (scales.isEmpty() || fields.size() < 2) {
      return Optional.empty();
    }
    int perKey = ids.fields().size();
    Shared<Trials> trials = trials(width, ids.keys().size(), pooled);
    GroupSearch search = new GroupSearch(workspace, one -> one.id() / perKey, width, trials);
    JavaRDD<Member> members = members(workspace, survey, id -> true);
    boolean byKeys = survey.models().tracks().values().grouping() == SeriesValues.Grouping.KEYS;
    boolean inPlace = byKeys && keys > 1 && width <= GroupSearch.MOST_UNSCREENED;
    return Optional.of(inPlace ? search.inPlace(members) : search.of(members, any -> true));
  }

  Optional<JavaRDD<Link>> betweenKeys() {
    if (scales.isEmpty() || keys < 2) {
      return Optional.empty();
    }
    boolean all = keys <= MOST_PAIRED_KEYS || settings.isOn(Options.ACROSS_KEYS);
    Set<String> named = all ? Set.of() : Involved.seriesIn(ids, settings.all(Options.INVOLVING));
    if (!all) {
      String done = named.isEmpty() ? "not tried" : "tried only for --involving";
      notes.add(
          "Links from one key to another were %s, since there are over %s keys. Give --across-keys for all of them."
              .formatted(done, Words.count(MOST_PAIRED_KEYS)));
    }
    if (!all && named.isEmpty()) {
      return Optional.empty();
    }
    int perKey = ids.fields().size();
    long states = fields.stream().mapToInt(field -> field.keysByState().size()).max().orElse(1);
    Shared<Set<String>> asked = workspace.share(named);
    Shared<Trials> trials = trials(keys, width, List.of());
    GroupSearch search =
        new GroupSearch(workspace, one -> one.id() % perKey, keys * states, trials);
    JavaRDD<Member> members = members(workspace, survey, id -> true);
    return Optional.of(
        search.of(members, one -> all || asked.value().contains(one.subject().series())));
  }

  /** The subjects of the series whose ids pass a test, but for those that restate the calendar. */
  static JavaRDD<Member> members(
      Workspace workspace, Survey survey, SerializableFunction<Integer, Boolean> wanted) {
    Shared<Set<String>> weekly = workspace.share(survey.fieldsWith(Cycle.WEEK::equals));
    Shared<List<LagGrid>> grids = workspace.share(LagGrid.of(survey.axis()));
    List<Aggregate> aggregates = survey.ids().fields().stream().map(Field::aggregate).toList();
    SerializableFunction<Modelled<?>, Member> member =
        own -> {
          boolean hasWeek = weekly.value().contains(own.subject().field());
          return Member.of(
              own, aggregates.get(own.track().id() % aggregates.size()), grids.value(), hasWeek);
        };
    return survey
        .models()
        .beside(wanted)
        .filter(one -> !one.subject().restatesCalendar())
        .map(member::apply);
  }
}
