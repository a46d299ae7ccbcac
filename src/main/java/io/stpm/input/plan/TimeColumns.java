package io.stpm.input.plan;

import static io.stpm.input.table.Lexicon.CALENDAR_UNIT;
import static io.stpm.input.table.Lexicon.RESTATED_CALENDAR;
import static io.stpm.input.table.Lexicon.TIME;
import static io.stpm.input.table.Lexicon.YEAR;

import io.stpm.core.Groups;
import io.stpm.input.plan.Clue.Support;
import io.stpm.input.plan.StampReader.Role;
import io.stpm.input.table.Column;
import io.stpm.input.table.Lexicon;
import io.stpm.input.table.Profile;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Lists the chains that could be a table's time, among some of its columns. */
record TimeColumns(List<Column> columns) {
  /** Exports start with their time, so a number further right needs a name to start one. */
  private static final int FIRST_COLUMNS = 8;

  /** A part with no name stands among the others, as the month does in month, day, year. */
  private static final int NEAR = 2;

  /** Three limits keep a very wide table from making more chains than a pass can try. */
  private static final int MOST_STARTS = 8;

  private static final int MOST_BRANCHES = 2;
  private static final int FAR = 100;

  /**
   * The possible chains: those of dates first and those of decimal years last, each kind from the
   * left.
   */
  List<Chain> chains() {
    List<Chain> dates = starts(Clue::ofDates);
    List<Chain> sure = dates.stream().filter(TimeColumns::isSure).toList();
    List<Chain> starts = new ArrayList<>(sure.isEmpty() ? dates : sure);
    if (sure.stream().noneMatch(chain -> chain.column().isNamed(Lexicon.THE_TIME))) {
      starts.addAll(starts(one -> Clue.ofPart(one, Role.YEAR).filter(year -> isWholeYear(one))));
    }
    if (starts.isEmpty()) {
      starts.addAll(starts(one -> Clue.ofPart(one, Role.MONTH).filter(clue -> !clue.unnamed())));
    }
    // Beside dates, a year and a month only restate them.
    Predicate<Chain> ofDays = chain -> chain.has(Role.DATE, Role.DAY, Role.DAY_OF_YEAR);
    Predicate<Chain> ofYears = chain -> sure.isEmpty() && chain.has(Role.YEAR);
    starts.sort(Comparator.comparing(chain -> chain.form().isDecimalYears()));
    return starts.stream().flatMap(this::grown).filter(ofDays.or(ofYears)).toList();
  }

  private static boolean isSure(Chain dates) {
    boolean single = dates.column().profile().texts().size() == 1;
    return !dates.isDoubtful() && !dates.form().isDecimalYears() && !single;
  }

  private List<Chain> starts(Function<Column, Stream<Clue>> clues) {
    Lexicon[] names = {TIME, RESTATED_CALENDAR, YEAR, CALENDAR_UNIT};
    List<Column> likely = new ArrayList<>(columns);
    likely.removeIf(one -> one.index() >= FIRST_COLUMNS && !one.isDates() && !one.isNamed(names));
    likely.sort(Comparator.comparing(one -> !one.isNamed(Lexicon.THE_TIME)));
    return likely.stream().flatMap(clues).limit(MOST_STARTS).map(Chain::of).toList();
  }

  /**
   * Whether a column can be the year. Two digits need the name that says so, and a column of
   * months.
   */
  private boolean isWholeYear(Column year) {
    boolean hasMonth = columns.stream().anyMatch(one -> one.isNamed(Lexicon.MONTH));
    return !year.isNumeric() || year.max() >= 100 || (year.isNamed(Lexicon.SHORT_YEAR) && hasMonth);
  }

  /**
   * A chain and its continuations by finer parts. No chain ends before a certain part, or with a
   * merely possible one.
   */
  private Stream<Chain> grown(Chain chain) {
    List<Role> roles = chain.finer();
    List<Clue> next = new ArrayList<>();
    for (Column column : Lists.filter(columns, one -> isInReach(one, chain.distanceTo(one)))) {
      Clue.ofPart(column, roles).flatMap(clue -> placed(clue, chain)).forEach(next::add);
    }
    next.sort(Comparator.comparing(Clue::support).reversed());
    List<Clue> certain = Lists.filter(next, clue -> clue.support() == Support.CERTAIN);
    if (certain.isEmpty()) {
      return Stream.concat(
          Stream.of(chain).filter(own -> own.last().support() != Support.POSSIBLE),
          next.stream().limit(MOST_BRANCHES).map(chain::with).flatMap(this::grown));
    }
    return Groups.by(certain, clue -> clue.role().isWithinDays() ? Role.TIME : clue.role()).stream()
        .flatMap(alike -> grown(chain.with(alike.get(0))));
  }

  private static boolean isInReach(Column column, int distance) {
    int reach = column.isDiscrete() ? FAR : NEAR;
    return distance > 0 && (distance <= reach || column.isNamed(Lexicon.HOUR));
  }

  /** A clue as its column's place leaves it: strengthened, kept or dropped. */
  private static Stream<Clue> placed(Clue clue, Chain chain) {
    boolean beside = clue.column().index() == chain.last().column().index() + 1;
    boolean near = !clue.unnamed() || chain.distanceTo(clue.column()) <= NEAR;
    Profile dates = chain.column().profile();
    // Beside dates that come once each, "hr" is a heart rate.
    boolean repeat = !dates.isDates() || dates.odd().values().stream().anyMatch(rows -> rows > 1);
    Clue certain = new Clue(clue.column(), Role.TIME, clue.form(), Support.CERTAIN, false);
    return switch (clue.role()) {
      case TIME -> Stream.of(beside ? certain : clue);
      case MINUTE, SECOND -> beside ? Stream.of(clue) : Stream.empty();
      default -> repeat && near ? Stream.of(clue) : Stream.empty();
    };
  }
}
