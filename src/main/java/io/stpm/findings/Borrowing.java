package io.stpm.findings;

import io.stpm.core.Groups;
import io.stpm.core.Spread;
import io.stpm.core.Words;
import io.stpm.core.settings.Options;
import io.stpm.core.settings.Settings;
import io.stpm.core.spark.ByKey;
import io.stpm.core.spark.Parcels;
import io.stpm.core.spark.Shared;
import io.stpm.core.spark.Workspace;
import io.stpm.input.plan.SeriesIds;
import io.stpm.input.table.Lexicon;
import io.stpm.model.calendar.Cycle;
import io.stpm.model.calendar.PhaseBins;
import io.stpm.model.calendar.Stretches;
import io.stpm.model.fit.FitContext;
import io.stpm.model.fit.Loan;
import io.stpm.model.fit.Loan.Example;
import io.stpm.model.fit.Signal;
import io.stpm.model.series.Axis;
import io.stpm.model.series.Models;
import io.stpm.model.series.Models.Modelled;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;

/**
 * Lets the keys of each field lend one another their cycles. A key that shows no cycle of its own
 * takes the {@link KeyPool} of all such keys, and one that is too young for a cycle takes it from
 * older keys. Both come from a sample of the keys, so their cost is the same for any number.
 *
 * @param fieldsAreAlike whether all series are of one kind and so count as keys, as the shops of a
 *     long table with one column of sales are
 */
record Borrowing(boolean fieldsAreAlike) implements Serializable {
  /** The cycles that are pooled and lent. Other periods differ too much from key to key. */
  private static final List<Cycle> LENT = List.of(Cycle.DAY, Cycle.WEEK, Cycle.YEAR);

  /** The keys of the sample. Their mean has a fourteenth of the noise of each. */
  private static final int MOST_SAMPLED = 200;

  /** The most readings of a field's sample, which one task holds: 32 MB. */
  private static final int MOST_READINGS = 2_000_000;

  /** One cycle of one kind of series. */
  record Need(String kind, Cycle cycle) implements Serializable {}

  /**
   * What one key that covers a cycle has for others.
   *
   * @param unclaimed its amounts, if it has no claim of the cycle
   */
  record Offer(Need need, int id, Example example, @Nullable Signal unclaimed)
      implements Serializable {}

  /** What all keys have for others. There are no examples unless some key is young. */
  record Stock(Need need, @Nullable Loan pool, List<Example> examples) implements Serializable {
    Optional<Loan> lentTo(Signal amounts, boolean young) {
      Optional<Loan> alike =
          young && !examples.isEmpty() ? Loan.ofAlike(amounts, examples) : Optional.empty();
      return alike.or(() -> Optional.ofNullable(pool));
    }
  }

  static Borrowing of(SeriesIds ids, Settings settings) {
    Optional<String> names = settings.find(Options.NAME_COLUMN).map(Words::plainName);
    return new Borrowing(
        !ids.hasKeys() && names.filter(name -> !Lexicon.SERIES_NAME.names(name)).isPresent());
  }

  private Need need(String field, Cycle cycle) {
    return new Need(fieldsAreAlike ? "" : field, cycle);
  }

  /** A survey's models with their loans; empty if no key has anything to borrow. */
  Optional<Models<SeriesTests>> lend(Workspace workspace, Survey survey) {
    Map<Need, Stock> stocks = new HashMap<>();
    stocks(workspace, survey).forEach(stock -> stocks.put(stock.need, stock));
    if (stocks.isEmpty()) {
      return Optional.empty();
    }
    Shared<Map<Need, Stock>> shared = workspace.share(stocks);
    Shared<QValues> q = survey.qValues();
    return Optional.of(
        survey
            .models()
            .with(workspace, own -> loans(own, shared.value(), q.value()), SeriesTests::of));
  }

  private List<Loan> loans(Modelled<SeriesTests> own, Map<Need, Stock> stocks, QValues q) {
    List<Loan> loans = new ArrayList<>();
    for (Cycle cycle : LENT) {
      Stock stock = stocks.get(need(own.subject().field(), cycle));
      if (stock != null && !own.subject().isState() && !claims(own.tests(), cycle, q)) {
        stock.lentTo(own.adjusted(), own.tests().covered(cycle).isEmpty()).ifPresent(loans::add);
      }
    }
    return loans;
  }

  private static boolean claims(SeriesTests tests, Cycle cycle, QValues q) {
    return TestedSeason.claims(tests, q).stream()
        .anyMatch(one -> one.time() instanceof Stretches && one.cycle().equals(cycle));
  }

  /** The stocks that have something to lend. */
  private List<Stock> stocks(Workspace workspace, Survey survey) {
    Collection<FieldTests> fields = survey.byField().value().values();
    if (!fieldsAreAlike && fields.stream().noneMatch(field -> field.keys() > 1)) {
      return List.of();
    }
    Set<Need> young = new HashSet<>();
    for (FieldTests field : fields) {
      LENT.stream()
          .filter(cycle -> field.keysByCycle().getOrDefault(cycle, 0) < field.keys())
          .forEach(cycle -> young.add(need(field.field(), cycle)));
    }
    Models<SeriesTests> models = survey.models();
    SeriesIds ids = survey.ids();
    int slots = survey.axis().times().length;
    int most = Math.max(KeyPool.FEWEST_KEYS, Math.min(MOST_SAMPLED, MOST_READINGS / slots));
    int width = fieldsAreAlike ? 1 : ids.fields().size();
    int keys = fieldsAreAlike ? ids.fields().size() : ids.keys().size();
    Set<Integer> sample = Spread.set(keys, most);
    Shared<QValues> q = survey.qValues();
    Shared<FitContext> context = models.shared();
    Shared<Axis> axis = models.tracks().axis();
    JavaRDD<Offer> offers =
        models.beside(id -> sample.contains(id / width)).flatMap(own -> offers(own, q.value()));
    int tasks = workspace.partitions((long) sample.size() * slots * width);
    JavaRDD<Stock> stocks =
        ByKey.groups(offers, Offer::need, tasks)
            .map(all -> stock(all, young, axis.value(), context.value()));
    return Parcels.collect(stocks.filter(one -> one.pool != null || !one.examples.isEmpty()));
  }

  private Iterator<Offer> offers(Modelled<SeriesTests> own, QValues q) {
    List<Offer> offers = new ArrayList<>();
    for (Cycle cycle : LENT) {
      if (!own.subject().isState() && own.tests().covered(cycle).isPresent()) {
        Signal amounts = own.adjusted();
        PhaseBins phases = PhaseBins.fitting(cycle, amounts.spacing()).orElseThrow();
        Signal unclaimed = claims(own.tests(), cycle, q) ? null : amounts;
        Need need = need(own.subject().field(), cycle);
        offers.add(new Offer(need, own.track().id(), Example.of(own.model(), phases), unclaimed));
      }
    }
    return offers.iterator();
  }

  private static Stock stock(List<Offer> all, Set<Need> young, Axis axis, FitContext context) {
    Need need = all.get(0).need;
    List<Offer> offers = all.stream().sorted(Comparator.comparingInt(Offer::id)).toList();
    List<Signal> unclaimed =
        offers.stream().flatMap(one -> Stream.ofNullable(one.unclaimed)).toList();

    boolean someClaim = unclaimed.size() < offers.size();
    List<Example> examples =
        Groups.largest(offers.stream().map(Offer::example).toList(), Example::phases);
    Loan pool = KeyPool.of(unclaimed, need.cycle, axis.times(), context).orElse(null);
    return new Stock(need, pool, young.contains(need) && someClaim ? examples : List.of());
  }
}
