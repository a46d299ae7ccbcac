package io.stpm.mining.search;

import io.stpm.core.Bits;
import io.stpm.core.Words;
import io.stpm.core.settings.Choices.Plan;
import io.stpm.core.settings.Choices.Pruning;
import io.stpm.core.settings.Layout;
import io.stpm.core.settings.Options;
import io.stpm.core.settings.Settings;
import io.stpm.core.spark.Capacity;
import io.stpm.core.spark.Parcels;
import io.stpm.core.spark.Shared;
import io.stpm.core.spark.Workspace;
import io.stpm.mining.kernel.AllowedJoins;
import io.stpm.mining.kernel.Block;
import io.stpm.mining.kernel.Family;
import io.stpm.mining.kernel.Group;
import io.stpm.mining.kernel.Outcome;
import io.stpm.mining.kernel.Outcome.Tally;
import io.stpm.mining.kernel.SearchSpec;
import io.stpm.mining.pattern.Relation;
import io.stpm.mining.pattern.SeasonalPattern;
import io.stpm.mining.search.SearchResult.IndexSize;
import io.stpm.mining.search.SearchResult.Round;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.spark.api.java.JavaRDD;

/**
 * One search, in rounds that each find the patterns one event longer, as in Apriori (Agrawal and
 * Srikant, 1994). Patterns stay on the executors, cached with their round's outcomes; only counts
 * and the identities of candidates come to the driver. An instance runs once.
 */
public final class PatternSearch {
  /** The fewest pairs of siblings in a group, below which its own set-up would dominate. */
  private static final int FEWEST_PAIRS = 1 << 10;

  /** The most words of a group's support bitmaps: 128 MB. */
  private static final long MOST_WORDS = 1 << 24;

  /**
   * The joins that a frugal search affords for two, three and more events, and besides for each
   * scope. Ever more of them are seasonal, so each round then takes a few seconds at most.
   */
  private static final double[] FRUGAL_JOINS = {1.5e7, 5e5, 1e4};

  private static final int FRUGAL_JOINS_OF_A_SCOPE = 300;

  private final Workspace workspace;
  private final SequenceDatabase database;
  private final SearchSpec search;
  private final Settings settings;
  private final List<Round> rounds = new ArrayList<>();
  private final List<JavaRDD<Outcome>> outcomes = new ArrayList<>();
  private final List<Object> cached = new ArrayList<>();
  private final double[] eventStrengths;

  /** The candidate events of each scope, once the first round has found them. */
  private final int[][] events;

  /** The parts of families that the round under way has found. */
  private final List<Family> parts = new ArrayList<>();

  /** The families of the last finished round. */
  private List<Family> families = List.of();

  private Tally tally;
  private boolean frugal;
  private TableBudget budget = TableBudget.UNLIMITED;

  /** The size of the table of all patterns so far. */
  private long bytes;

  private String prefix;
  private IndexSize size = IndexSize.NONE;

  /** Prepares a search. One that keeps no patterns reports nothing, and leaves nothing cached. */
  public PatternSearch(
      Workspace workspace, SequenceDatabase database, SearchSpec search, Settings settings) {
    this.workspace = workspace;
    this.database = database;
    this.search = search;
    this.settings = settings;
    prefix = search.keepsPatterns() ? "" : "side ";
    eventStrengths = new double[database.catalog().events().size()];
    events = new int[database.catalog().scopes().size()][0];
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

  /**
   * Stops the search before a round whose table would pass a budget and, if it is frugal, before
   * one of many joins.
   */
  public PatternSearch within(TableBudget table, boolean isFrugal) {
    budget = table;
    frugal = isFrugal;
    return this;
  }

  /**
   * Marks a search that runs beside another: it reports nothing, and its stages get this prefix.
   */
  public PatternSearch aside(String name) {
    prefix = name + " ";
    return this;
  }

  /** Runs a search that only counts, with no checkpoint, and returns the tally of each round. */
  List<Tally> count(AllowedJoins allowed) {
    return run(allowed, Checkpoint.none(workspace)).rounds().stream().map(Round::tally).toList();
  }

  public SearchResult run(AllowedJoins allowed, Checkpoint checkpoint) {
    Shared<AllowedJoins> joins = broadcast(allowed);
    round(false, () -> singleEvents(joins));
    checkpoint.open(size.fingerprint());
    Plan asked = settings.get(Options.PLAN);
    Plan plan = asked == Plan.AUTO ? DistributedIndex.choose(workspace, database, size) : asked;
    if (hasNextRound()) {
      report("Plan: " + Words.label(plan) + ", for an index of " + size.inWords());
      longerPatterns(plan, joins, checkpoint);
    }
    if (!search.keepsPatterns()) {
      cached.forEach(workspace::release);
    }
    JavaRDD<SeasonalPattern> found =
        workspace.union(outcomes).flatMap(some -> some.found().iterator());
    int tooLarge = isUnfinished() && isOverBudget() ? length() : 0;
    return new SearchResult(rounds, found, plan, size, eventStrengths, isUnfinished(), tooLarge);
  }

  private boolean isUnfinished() {
    return !families.isEmpty() && !search.isLast(rounds.size());
  }

  private boolean isOverBudget() {
    return length() > budget.shortest() && bytes > budget.bytes();
  }

  private boolean hasNextRound() {
    double affordable =
        FRUGAL_JOINS[Math.min(rounds.size(), FRUGAL_JOINS.length) - 1]
            + (double) FRUGAL_JOINS_OF_A_SCOPE * database.catalog().scopes().size();
    return isUnfinished() && !isOverBudget() && (!frugal || (double) pairs() <= affordable);
  }

  /** The pairs of siblings that the next round would join. */
  private long pairs() {
    return families.stream().mapToLong(family -> (long) family.size() * family.size()).sum();
  }

  /** The length of the patterns of the round that is under way, or next. */
  private int length() {
    return rounds.size() + 1;
  }

  private void singleEvents(Shared<AllowedJoins> joins) {
    JavaRDD<SingleEvents> singles = keep(SingleEvents.mine(workspace, database, search, joins));
    outcomes.add(singles.map(SingleEvents::outcome));
    for (SingleEvents.Summary part : Parcels.collect(singles.map(SingleEvents::summary))) {
      add(part.tally(), part.families());
      size = size.plus(part.size());
      for (int i = 0; i < part.events().length; i++) {
        eventStrengths[part.events()[i]] = part.strengths()[i];
      }
    }
    limit().check(tally.candidates(), rounds);
  }

  private void longerPatterns(Plan plan, Shared<AllowedJoins> allowed, Checkpoint checkpoint) {
    families.forEach(family -> events[family.scope()] = family.events());
    DistributedIndex index = workspace.stage(prefix + "index", () -> index(plan));
    Shared<AllowedJoins> joins = allowed;
    while (hasNextRound()) {
      if (length() == 3 && search.prunes(Pruning.TRANSITIVITY)) {
        joins = broadcast(allowed.value().withPairs(families, eventStrengths.length));
      }
      Optional<JavaRDD<Outcome>> saved = checkpoint.load(length());
      if (saved.isPresent()) {
        round(true, () -> summarize(saved.get(), true));
      } else {
        Shared<AllowedJoins> current = joins;
        round(false, () -> mine(index, current, checkpoint));
      }
    }
    index.release();
  }

  private DistributedIndex index(Plan plan) {
    JavaRDD<Block> blocks = DistributedIndex.pack(workspace, database, events);
    return plan == Plan.BROADCAST
        ? BroadcastIndex.of(workspace, blocks, search)
        : new PartitionedIndex(workspace, database, database.keep(workspace, blocks, "index"));
  }

  /** Groups must fit a task's memory, and be enough to keep every core busy. */
  private long wordsPerGroup() {
    Capacity capacity = workspace.capacity();
    double pairs = (double) Math.max(FEWEST_PAIRS, pairs() / capacity.mostTasks() + 1);
    double wanted = pairs * Relation.values().length * Bits.words(search.granules());
    return Math.min((long) wanted, Math.min(MOST_WORDS, capacity.bytesPerTask() / 128));
  }

  /**
   * Runs a round's work as a stage, in which it adds to the tally and the parts. A round that
   * passes the budget is dropped.
   */
  private void round(boolean resumed, Runnable work) {
    tally = Tally.none(search);
    int earlier = outcomes.size();
    long began = System.nanoTime();
    workspace.stage(
        prefix + "level " + length(),
        () -> {
          work.run();
          return tally;
        });
    if (isOverBudget()) {
      while (outcomes.size() > earlier) {
        workspace.release(outcomes.remove(earlier));
      }
      return;
    }
    families = Family.merge(parts);
    parts.clear();
    rounds.add(new Round(length(), tally, (double) (System.nanoTime() - began) / 1e9, resumed));
    report(rounds.get(rounds.size() - 1).toString());
  }

  private void mine(DistributedIndex index, Shared<AllowedJoins> joins, Checkpoint checkpoint) {
    CandidateLimit limit = limit();
    int earlier = outcomes.size();
    List<Group> groups = Group.cut(families, events, search, wordsPerGroup());
    // The batches aim at whichever limit comes first. Rows are taken to be as long as those so far.
    long before = bytes;
    double room = length() > budget.shortest() ? budget.bytes() - (double) bytes : Double.MAX_VALUE;
    double rowBytes =
        (double) (bytes + 1) / (double) (rounds.stream().mapToLong(Round::patterns).sum() + 1);
    long most = (long) Math.min((double) limit.most(), room / rowBytes + 1);
    Batches batches = new Batches(groups, most, workspace.capacity().cores());
    while (batches.hasNext() && !isOverBudget()) {
      Batch batch =
          batches.next(
              Math.max(
                  (double) tally.candidates() / (double) limit.most(),
                  (double) (bytes - before) / (room + 1)));
      workspace.nextJobDoes(batch.cost() / (batch.cost() + batches.costLeft()));
      Shared<Batch> shared = broadcast(batch);
      JavaRDD<Outcome> mined = index.mine(shared, joins, search);
      summarize(mined.mapPartitions(limit::untilOver), batch.mostPatterns() <= limit.most());
      workspace.evict(shared);
    }
    if (!batches.hasNext()) {
      checkpoint.save(length(), outcomes.subList(earlier, outcomes.size()));
    }
  }

  /**
   * Caches some outcomes, and adds up their summaries. Unless the candidates are known to be few,
   * they are counted before they are fetched.
   */
  private void summarize(JavaRDD<Outcome> computed, boolean few) {
    JavaRDD<Outcome> kept = keep(computed);
    outcomes.add(kept);
    summaries(kept, search, few).forEach(summary -> add(summary.tally(), summary.families()));
    limit().check(tally.candidates(), rounds);
    if (!few && !search.isLast(length())) {
      workspace.nextJobDoes(0);
      summaries(kept, search, true).forEach(summary -> parts.addAll(summary.families()));
    }
  }

  private static List<Outcome> summaries(
      JavaRDD<Outcome> all, SearchSpec search, boolean families) {
    return Parcels.collect(
        all.mapPartitions(part -> List.of(Outcome.summary(part, search, families)).iterator()));
  }

  private void add(Tally counted, List<Family> candidates) {
    tally = tally.plus(counted);
    bytes += TableBudget.bytesOf(length(), counted);
    parts.addAll(candidates);
  }

  private CandidateLimit limit() {
    return CandidateLimit.of(settings, search.isLast(length()));
  }

  private <T> JavaRDD<T> keep(JavaRDD<T> data) {
    JavaRDD<T> kept = database.keep(workspace, data, "level " + length());
    cached.add(kept);
    return kept;
  }

  private <T> Shared<T> broadcast(T value) {
    Shared<T> shared = workspace.share(value);
    cached.add(shared);
    return shared;
  }

  private void report(String line) {
    if (prefix.isEmpty()) {
      workspace.report(line);
    }
  }
}
