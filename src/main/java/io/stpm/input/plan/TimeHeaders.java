package io.stpm.input.plan;

import static io.stpm.input.table.Lexicon.BESIDE_DAY;
import static io.stpm.input.table.Lexicon.BESIDE_HOUR;
import static io.stpm.input.table.Lexicon.BESIDE_MONTH;
import static io.stpm.input.table.Lexicon.BESIDE_PERIOD;
import static io.stpm.input.table.Lexicon.PERIOD_OF_DAY;
import static io.stpm.input.table.Lexicon.QUARTER;
import static io.stpm.input.table.Lexicon.TICK;

import io.stpm.core.Groups;
import io.stpm.core.IntSort;
import io.stpm.core.Words;
import io.stpm.core.settings.TimeFormat.Form;
import io.stpm.core.time.DateOrder;
import io.stpm.core.time.Micros;
import io.stpm.input.plan.StampReader.Role;
import io.stpm.input.table.CalendarNames;
import io.stpm.input.table.Column;
import io.stpm.input.table.Lexicon;
import io.stpm.input.table.Periods;
import io.stpm.input.table.Table;
import io.stpm.input.table.TimeText;
import io.stpm.input.table.WrittenTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The columns whose names are times or parts of times.
 *
 * @param part the name of the column that the headers become, such as "month"; or two names with a
 *     comma between them
 * @param texts for each of the columns, its name as such a column would hold it
 * @param certain whether only times have such names; sensors too may be called 2001 or H1
 */
record TimeHeaders(String part, List<Column> columns, List<String> texts, boolean certain) {
  private static final int FEWEST = 4;
  private static final int HOURS = 24;

  /** More dates than a month has cannot run in both orders. */
  private static final int FEWEST_DAYS = 31;

  private static final int LEAP_YEAR = 2000;
  private static final int MOST_COUNTED = 100;
  private static final Pattern MINUTES_MARK = Pattern.compile("(?<=\\d)[.h]?(?=\\d\\d\\b)");

  /** How many columns of keys and descriptions do not count against the headers. */
  private static final int USUAL_OTHERS = 8;

  /**
   * Finds headers that refine the finest part of a time that the rows hold. The likeliest kind
   * wins.
   */
  static Optional<TimeHeaders> in(Table table) {
    List<Role> next = TimeFinder.finerParts(table);
    List<List<Column>> runs = numbered(table);
    List<Stream<TimeHeaders>> kinds = new ArrayList<>();
    if (next.contains(Role.HOUR)) {
      kinds.add(matching(table, "hour", TimeText.CLOCK::describes));
      kinds.add(counted(runs, "hour", Set.of(HOURS), BESIDE_HOUR, Lexicon.HOUR));
      Lexicon[] words = {BESIDE_HOUR, Lexicon.HOUR, BESIDE_PERIOD, PERIOD_OF_DAY};
      kinds.add(counted(runs, "period", Set.of(25, 48, 50, 96, 100), words));
      kinds.add(dividingTheDay(table));
    }
    if (next.contains(Role.DAY)) {
      kinds.add(counted(runs, "day", Set.of(31)).filter(TimeHeaders::areDays));
    }
    if (table.columns().stream().noneMatch(Column::isDates)) {
      kinds.add(matching(table, "time", TimeText.TIME::describes));
      if (next.contains(Role.MONTH)) {
        kinds.add(0, daysOfTheYear(table));
        // Among few names only English months count, since a month of one language may be a word of
        // another.
        boolean all = table.columns().size() > 12;
        ToIntFunction<String> month = all ? CalendarNames::month : CalendarNames::englishMonth;
        kinds.add(matching(table, "month", text -> month.applyAsInt(text) > 0));
        kinds.add(matching(table, "quarter", text -> text.matches("Q[1-4]")));
        kinds.add(counted(runs, "month", Set.of(12), BESIDE_MONTH, Lexicon.MONTH));
        kinds.add(counted(runs, "quarter", Set.of(4), QUARTER));
      }
      if (table.named(Lexicon.YEAR, TICK).findAny().isEmpty()) {
        kinds.add(matching(table, "year", TimeText.YEAR::describes));
      }
    }
    return kinds.stream().flatMap(kind -> kind).findFirst();
  }

  private static Stream<TimeHeaders> matching(Table table, String part, Predicate<String> test) {
    Function<Column, String> bare = column -> Lexicon.bareTime(column.name());
    List<Column> columns = Lists.filter(table.columns(), one -> test.test(bare.apply(one)));
    List<String> texts = columns.stream().map(bare).toList();
    Predicate<String> date = text -> TimeText.isOf(Form.TEXT, text) || text.matches("\\d+");
    boolean certain = part.equals("time") ? texts.stream().allMatch(date) : !part.equals("year");
    return Stream.of(new TimeHeaders(part, columns, texts, certain))
        .filter(unused -> columns.size() >= FEWEST);
  }

  /** Finds names such as 01.01., 1/31 or "Jan 1", in whichever order runs through the year. */
  private static Stream<TimeHeaders> daysOfTheYear(Table table) {
    Map<Column, WrittenTime> dates = new TreeMap<>();
    for (Column column : table.columns()) {
      WrittenTime date = WrittenTime.parse(Lexicon.bareTime(column.name()) + " " + LEAP_YEAR);
      if (date != null && column.name().matches(".*\\d.*")) {
        dates.put(column, date);
      }
    }
    return Stream.of(DateOrder.DAY_FIRST, DateOrder.MONTH_FIRST)
        .map(order -> dates.values().stream().mapToLong(date -> date.wallClock(order)).toArray())
        .filter(all -> all.length > FEWEST_DAYS && all[0] > 0 && IntSort.isStrictlyAscending(all))
        .map(days -> Arrays.stream(days).mapToObj(Micros::wallClock))
        .map(days -> days.map(day -> day.getMonthValue() + "," + day.getDayOfMonth()).toList())
        .map(texts -> new TimeHeaders("month,day", List.copyOf(dates.keySet()), texts, true));
  }

  /**
   * Finds names such as 0.30, 0030 or 0-1, which are clocks only if they go evenly through a whole
   * day.
   */
  private static Stream<TimeHeaders> dividingTheDay(Table table) {
    List<Column> columns = new ArrayList<>();
    List<Long> minutes = new ArrayList<>();
    for (Column column : table.columns()) {
      String name = MINUTES_MARK.matcher(Lexicon.bareTime(column.name())).replaceAll(":");
      WrittenTime clock = WrittenTime.parseTimeOfDay(name);
      if (clock != null) {
        columns.add(column);
        minutes.add(TimeUnit.MICROSECONDS.toMinutes(clock.time()));
      }
    }
    int count = columns.size();
    IntPredicate step = i -> (minutes.get(i) - minutes.get(i - 1)) * count == HOURS * 60;
    boolean even = count >= HOURS && IntStream.range(1, count).allMatch(step);
    List<String> texts =
        Lists.map(minutes, one -> String.format(Locale.ROOT, "%d:%02d", one / 60, one % 60));
    return even ? Stream.of(new TimeHeaders("hour", columns, texts, false)) : Stream.empty();
  }

  /**
   * Finds names that count through a whole day, month or year, beside these words if any are given.
   */
  private static Stream<TimeHeaders> counted(
      List<List<Column>> runs, String part, Set<Integer> sizes, Lexicon... words) {
    Function<Column, String> number = column -> Words.number(Periods.count(column.name()));
    return runs.stream()
        .filter(run -> sizes.contains(run.size()))
        .map(run -> new TimeHeaders(part, run, run.stream().map(number).toList(), false))
        .filter(headers -> words.length == 0 || headers.haveWords(words))
        .filter(headers -> headers.countFrom(1) || (part.equals("hour") && headers.countFrom(0)));
  }

  /** The columns with a number in their names, grouped by the words of those names. */
  private static List<List<Column>> numbered(Table table) {
    Predicate<Column> counts = one -> Periods.count(one.name()) <= MOST_COUNTED && !one.isUnnamed();
    return Groups.by(Lists.filter(table.columns(), counts), one -> Lexicon.wordsOf(one.name()));
  }

  Column first() {
    return columns.get(0);
  }

  Column last() {
    return columns.get(columns.size() - 1);
  }

  private boolean haveWords(Lexicon... words) {
    return Arrays.stream(words).anyMatch(some -> some.names(Lexicon.wordsOf(first().name())));
  }

  /**
   * Whether 31 columns are days: by their name, or else since short months leave the last one
   * empty.
   */
  private boolean areDays() {
    return haveWords(BESIDE_DAY, Lexicon.DAY)
        || 4 * last().profile().numbers() < 3 * first().profile().numbers();
  }

  private boolean countFrom(int first) {
    return IntStream.range(0, texts.size()).allMatch(i -> texts.get(i).equals("" + (first + i)));
  }

  /** Whether these columns, with any flags that are numbered alike, are most of the table. */
  boolean dominate(Table table) {
    long alike = numbered(table).stream().filter(run -> run.size() == columns.size()).count();
    long sets = certain ? 1 : Math.max(1, alike);
    return 2 * sets * columns.size() > table.columns().size() - USUAL_OTHERS;
  }
}
