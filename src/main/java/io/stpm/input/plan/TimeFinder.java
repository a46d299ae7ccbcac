package io.stpm.input.plan;

import static io.stpm.core.settings.TimeFormat.Form.NUMBER;
import static io.stpm.core.settings.TimeFormat.Form.TEXT;
import static io.stpm.input.table.Lexicon.THE_TIME;

import io.stpm.core.settings.Option;
import io.stpm.core.settings.Options;
import io.stpm.core.settings.TimeFormat.Form;
import io.stpm.input.plan.StampReader.Role;
import io.stpm.input.table.Column;
import io.stpm.input.table.Lexicon;
import io.stpm.input.table.Table;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Chooses among the chains that could be a table's time. */
record TimeFinder(RewrittenTable input) {
  /**
   * The bonus of the leftmost chain, so that place decides between two good times with like names.
   */
  private static final double LEFTMOST = 0.15;

  /** How many columns of keys and descriptions may stand before those named by times. */
  private static final int MOST_BEFORE_HEADERS = 100;

  private static final List<Option<String>> OTHER_ROLES =
      List.of(Options.KEY, Options.NAME_COLUMN, Options.VALUE_COLUMN, Options.SERIES);

  /** Whether a column's values could be years, or times of some form, and run one way. */
  static boolean couldBeTime(Column column) {
    boolean dates = !column.isConstant() && !TimeForms.possible(column).isEmpty();
    boolean years = PartValues.of(column.profile(), Role.YEAR, false) != PartValues.UNFIT;
    return (dates || years) && column.isOrdered();
  }

  /** The roles that could refine a time that the table's first columns hold. */
  static List<Role> finerParts(Table table) {
    List<Column> first = table.columns().stream().limit(MOST_BEFORE_HEADERS).toList();
    List<Chain> chains = new TimeColumns(first).chains();
    return chains.stream().flatMap(chain -> chain.finer().stream()).toList();
  }

  /** The reader of the table's time, which has no parts if the rows are the ticks. */
  StampReader find() {
    List<String> names = input.all(Options.TIME);
    TimeReaders readers = new TimeReaders(input);
    if (names.equals(List.of(Options.NO_COLUMN))) {
      return readers.ofRows();
    }
    Optional<Chain> chain = names.isEmpty() ? guessed() : Optional.of(given(names));
    return chain.map(one -> readers.noted(one, one.column().profile())).orElseGet(readers::ofRows);
  }

  private Optional<Chain> guessed() {
    List<Column> free = input.columns(one -> one.isDates() || !input.isIn(one, OTHER_ROLES));
    Optional<Chain> best = best(new TimeColumns(free).chains());
    if (best.isEmpty() || best.get().isBareYears()) {
      // Bare years get the form of decimal years, so that the record does not read them as plain
      // ticks.
      return ticks().or(() -> best.map(bare -> Chain.ofDates(bare.column(), Form.DECIMAL_YEARS)));
    } else if (best.get().isDoubtful()) {
      String fix = "give --time, or --key for a column that tells things apart";
      input.notes().add("By their values, %s (if wrong, %s).", best.get().claim(), fix);
    }
    return best;
  }

  private Chain given(List<String> names) {
    NamedColumns columns = new NamedColumns(input.table().columns(names, Options.TIME));
    List<Chain> chains = columns.chains();
    Predicate<Chain> likeTheFirst = one -> one.parts().equals(chains.get(0).parts());
    List<Chain> forms = Lists.filter(chains, likeTheFirst.and(one -> one.has(Role.DATE)));
    Predicate<Chain> plain =
        one -> !one.form().isEpoch() || TimeForms.isPlain(one.form(), one.column().profile());
    boolean open = input.all(Options.TIME_FORMAT).stream().allMatch(one -> one.form().isOfWeeks());
    return best(open && (forms.size() > 1 || !forms.stream().allMatch(plain)) ? forms : List.of())
        .or(() -> chains.stream().filter(plain).findFirst())
        .orElseGet(columns::byPosition);
  }

  /**
   * A column that is named as the time, as plain ticks. If it holds text, only the user can give
   * the form.
   */
  private Optional<Chain> ticks() {
    Predicate<Column> fits = one -> one.isWhole() || (!one.isNumeric() && one.isNamed(THE_TIME));
    Predicate<Column> credible = one -> !Lexicon.isSymbol(one.name()) || one.isOrdered();
    Stream<Column> named = input.table().named(THE_TIME, Lexicon.TICK).filter(fits.and(credible));
    return named.findFirst().map(one -> Chain.ofDates(one, one.isWhole() ? NUMBER : TEXT));
  }

  /**
   * The best of some chains. One pass tries them all, unless there is only one and it is certain.
   */
  private Optional<Chain> best(List<Chain> chains) {
    if (chains.size() <= 1 && chains.stream().noneMatch(Chain::isDoubtful)) {
      return chains.stream().findFirst();
    }
    TimeReaders ways = new TimeReaders(input);
    List<StampReader> readers = Lists.map(chains, one -> ways.of(one, one.column().profile()));
    Iterator<Schedule> schedules = Schedule.of(input.table(), readers).iterator();
    int leftmost = chains.stream().mapToInt(one -> one.column().index()).min().orElseThrow();
    Map<List<Long>, Proposal<Chain>> byTimes = new LinkedHashMap<>();
    for (Chain chain : chains) {
      Schedule times = schedules.next();
      Trial trial = new Trial(chain, times, input.table().rows());
      if (trial.isBorneOut()) {
        double score = trial.score() + (chain.column().index() == leftmost ? LEFTMOST : 0);
        List<Long> extent = List.of(times.first(), times.last(), times.times());
        byTimes.putIfAbsent(extent, new Proposal<>(chain, score, chain.claim(), chain.flags()));
      }
    }
    return Proposal.best(byTimes.values(), input.notes());
  }
}
