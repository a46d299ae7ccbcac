package io.stpm.mining.search;

import io.stpm.core.Bits;
import io.stpm.core.Words;
import io.stpm.core.settings.Layout;
import io.stpm.core.settings.Options;
import io.stpm.core.settings.Plan;
import io.stpm.core.settings.Pruning;
import io.stpm.core.settings.Settings;
import io.stpm.core.spark.Workspace;
import io.stpm.mining.kernel.AllowedJoins;
import io.stpm.mining.kernel.Family;
import io.stpm.mining.kernel.Group;
import io.stpm.mining.kernel.Outcome;
import io.stpm.mining.kernel.SearchSpec;
import io.stpm.mining.kernel.Tally;
import io.stpm.mining.pattern.Relation;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;

/**
 * One search, level by level. Patterns stay on the executors, cached with their level's outcomes;
 * only counts and the identities of candidates come to the driver. An instance runs once.
 */
public final class LevelSearch {
  private static final int FEWEST_PAIRS = 1 << 10;
  private static final long MOST_WORDS = 1 << 24;

  /**
   * The joins that a frugal search affords for two, three and more events, and besides for each
   * scope. Ever more of them are seasonal, so each level then takes a few seconds at most.
   */
  private static final double[] FRUGAL_JOINS = {1.5e7, 5e5, 1e4};

  private static final int FRUGAL_JOINS_OF_A_SCOPE = 300;

  private final Workspace workspace;
  private final SequenceDatabase database;
  private final SearchSpec search;
  private final Settings settings;

  private final List<Level> levels = new ArrayList<>();
  private final List<JavaRDD<Outcome>> outcomes = new ArrayList<>();
  private final List<Object> cached = new ArrayList<>();
  private final double[] eventStrengths;
  private List<Family> families = List.of();
  private Tally tally;
  private boolean frugal;
  private String prefix;
  private IndexSize size = IndexSize.NONE;

  /**
   * A search that keeps no patterns is a side show: it reports nothing, and leaves nothing cached.
   */
  public LevelSearch(
      Workspace workspace, SequenceDatabase database, SearchSpec search, Settings settings) {
    this.workspace = workspace;
    this.database = database;
    this.search = search;
    this.settings = settings;
    prefix = search.keepsPatterns() ? "" : "side ";
    eventStrengths = new double[database.catalog().events().size()];
    tally = Tally.none(search);
  }

  /** What to search for under these settings. */
  public static SearchSpec spec(Settings settings, SeasonRules rules, Layout layout) {
    return new SearchSpec(
        rules.timeline().granules(),
        List.of(rules.thresholds()),
        rules.tolerance(),
        settings.get(Options.MAX_LENGTH),
        settings.get(Options.PRUNING),
        settings.find(Options.MAX_OCCURRENCES).orElse(1_000_000),
        layout.isAlwaysObserved(),
        true);
  }

  /** Makes it stop before a level that would be large; see {@link SearchResult#cutShort}. */
  public LevelSearch frugal(boolean on) {
    frugal = on;
    return this;
  }

  /**
   * For a search that runs beside another: it reports nothing, and its stages have this before
   * their names.
   */
  public LevelSearch aside(String name) {
    prefix = name + " ";
    return this;
  }

  public SearchResult run(AllowedJoins allowed, Checkpoint checkpoint) {
    Broadcast<AllowedJoins> joins = broadcast(allowed);
    level(() -> singleEvents(joins), () -> false);
    checkpoint.open(size.fingerprint());
    Plan plan =
        settings.get(Options.PLAN) == Plan.AUTO
            ? DistributedIndex.choose(workspace, database, size)
            : settings.get(Options.PLAN);
    if (hasNextLevel()) {
      report(
          "Plan: "
              + Words.label(plan)
              + ", for an index of "
              + Words.count(size.instances(), "instance")
              + " in "
              + Words.decimal((double) size.bytes() / 1e6, 1)
              + " MB");
      longerPatterns(plan, joins, checkpoint);
    }
    if (!search.keepsPatterns()) {
      cached.forEach(workspace::release);
    }
    return new SearchResult(
        levels,
        workspace.union(outcomes).flatMap(outcome -> outcome.found().iterator()),
        plan,
        size,
        eventStrengths,
        !families.isEmpty() && !search.isLast(levels.size()));
  }

  private boolean hasNextLevel() {
    return !families.isEmpty() && !search.isLast(levels.size()) && (!frugal || isAffordable());
  }

  private boolean isAffordable() {
    return (double) pairs(families)
        <= FRUGAL_JOINS[Math.min(levels.size(), FRUGAL_JOINS.length) - 1]
            + (double) FRUGAL_JOINS_OF_A_SCOPE * database.catalog().scopes().size();
  }

  private static long pairs(List<Family> parents) {
    return parents.stream().mapToLong(family -> (long) family.size() * family.size()).sum();
  }

  private void singleEvents(Broadcast<AllowedJoins> joins) {
    JavaRDD<SingleEvents> singles = keep(SingleEvents.mine(workspace, database, search, joins));
    outcomes.add(singles.map(SingleEvents::outcome));
    for (SingleEvents.Summary part : singles.map(SingleEvents::summary).collect()) {
      add(part.level());
      size = size.plus(part.size());
      for (int i = 0; i < part.events().length; i++) {
        eventStrengths[part.events()[i]] = part.strengths()[i];
      }
    }
    limit().check(tally.candidates(), levels);
  }

  private void longerPatterns(Plan plan, Broadcast<AllowedJoins> allowed, Checkpoint checkpoint) {
    int[][] events = new int[database.catalog().scopes().size()][0];
    families.forEach(family -> events[family.scope()] = family.events());
    DistributedIndex index =
        workspace.stage(
            prefix + "index", () -> DistributedIndex.of(workspace, plan, database, events, search));
    Broadcast<AllowedJoins> joins = allowed;
    while (hasNextLevel()) {
      if (levels.size() == 2 && search.prunes(Pruning.TRANSITIVITY)) {
        joins = broadcast(joins.value().withPairs(families, eventStrengths.length));
      }
      nextLevel(index, events, joins, checkpoint);
    }
    index.release();
  }

  private void nextLevel(
      DistributedIndex index,
      int[][] events,
      Broadcast<AllowedJoins> joins,
      Checkpoint checkpoint) {
    int length = levels.size() + 1;
    int earlier = outcomes.size();
    List<Family> parents = families;
    level(
        () -> {
          mine(Group.cut(parents, events, search, wordsPerGroup(parents)), index, joins);
          checkpoint.save(length, outcomes.subList(earlier, outcomes.size()));
        },
        () -> {
          Optional<JavaRDD<Outcome>> saved = checkpoint.load(length);
          saved.ifPresent(level -> summarize(level, true));
          return saved.isPresent();
        });
  }

  /** Groups must fit a task's memory, and be enough to keep every core busy. */
  private long wordsPerGroup(List<Family> parents) {

    long pairsPerGroup =
        Math.max(FEWEST_PAIRS, pairs(parents) / workspace.capacity().mostTasks() + 1);
    double wanted =
        (double) pairsPerGroup * Relation.values().length * Bits.words(search.granules());
    return (long)
        Math.min(wanted, (double) Math.min(MOST_WORDS, workspace.capacity().bytesPerTask() / 128));
  }

  private void level(Runnable mine, BooleanSupplier resume) {
    int length = levels.size() + 1;
    tally = Tally.none(search);
    families = new ArrayList<>();
    long began = System.nanoTime();
    boolean resumed =
        workspace.stage(
            prefix + "level " + length,
            () -> {
              boolean found = resume.getAsBoolean();
              if (!found) {
                mine.run();
              }
              return found;
            });
    families = Family.merge(families);
    levels.add(new Level(length, tally, (double) (System.nanoTime() - began) / 1e9, resumed));
    report(levels.get(length - 1).toString());
  }

  private void mine(List<Group> groups, DistributedIndex index, Broadcast<AllowedJoins> joins) {
    CandidateLimit limit = limit();
    for (Batches batches = new Batches(groups, limit.most(), workspace.capacity().cores());
        batches.hasNext(); ) {
      Batch batch = batches.next(tally.candidates());
      workspace.nextJobDoes(batch.cost() / (batch.cost() + batches.costLeft()));
      Broadcast<Batch> shared = broadcast(batch);
      summarize(
          index.mine(shared, joins, search).mapPartitions(limit::untilOver),
          batch.mostPatterns() <= limit.most());
      workspace.evict(shared);
    }
  }

  /** Unless the candidates are known to be few, they are counted before they are fetched. */
  private void summarize(JavaRDD<Outcome> computed, boolean few) {
    JavaRDD<Outcome> kept = keep(computed);
    outcomes.add(kept);
    summaries(kept, search, few).forEach(this::add);
    limit().check(tally.candidates(), levels);
    if (!few && !search.isLast(levels.size() + 1)) {
      workspace.nextJobDoes(0);
      summaries(kept, search, true).forEach(summary -> families.addAll(summary.families()));
    }
  }

  private static List<LevelSummary> summaries(
      JavaRDD<Outcome> outcomes, SearchSpec search, boolean withFamilies) {
    return outcomes
        .mapPartitions(part -> List.of(LevelSummary.of(part, search, withFamilies)).iterator())
        .collect();
  }

  private void add(LevelSummary summary) {
    tally = tally.plus(summary.tally());
    families.addAll(summary.families());
  }

  private CandidateLimit limit() {
    return CandidateLimit.of(settings, search.isLast(levels.size() + 1));
  }

  private <T> JavaRDD<T> keep(JavaRDD<T> data) {
    cached.add(data);
    return database.keep(workspace, data, "level " + (levels.size() + 1));
  }

  private <T> Broadcast<T> broadcast(T value) {
    Broadcast<T> shared = workspace.broadcast(value);
    cached.add(shared);
    return shared;
  }

  private void report(String line) {
    if (prefix.isEmpty()) {
      workspace.report(line);
    }
  }
}
