package io.stpm.core.time;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.io.Serializable;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How an input stamps its ticks, so that any tick can be given the stamp that its row has or would
 * have.
 *
 * @param lag how long after the start of its tick a stamp usually comes
 * @param places one for each of the ticks that share a month, or else just one; none with no clock
 */
public record Stamping(Ticks ticks, Type type, long lag, List<Place> places)
    implements Serializable {
  /** The data's first and last tick may be cut short, and so agree by chance. */
  private static final int FEWEST_AGREEING = 3;

  /** What a stamp is. Only an instant has a zone. */
  public enum Type {
    NUMBER,
    DATE,
    WALL_CLOCK,
    INSTANT
  }

  /** A time after the start of a day or, with no day, of the tick. */
  record Place(@Nullable StampDay day, long time) implements Serializable {}

  /** For the same cells of time under other numbers. */
  public Stamping on(Ticks others) {
    return new Stamping(others, type, lag, places);
  }

  /**
   * The places that most ticks' stamps have, or else the ticks' starts.
   *
   * @param written the type of the stamps
   * @param stamps some distinct ones, ascending, with none left out between those of one tick
   */
  public static Stamping of(Ticks ticks, Type written, long[] stamps) {
    if (!(ticks instanceof Ticks.Clock clock)) {
      return new Stamping(ticks, Type.NUMBER, 0, List.of());
    }
    long[] lags =
        Arrays.stream(stamps).map(at -> at - clock.grid().start(clock.tick(at))).sorted().toArray();
    int parts = Math.max(1, clock.grid().span().partsOfMonth());
    List<Place> places =
        IntStream.range(0, parts)
            .mapToObj(
                part ->
                    Arrays.stream(stamps)
                        .filter(at -> Math.floorMod(clock.tick(at), parts) == part)
                        .boxed()
                        .sorted(Comparator.reverseOrder())
                        .collect(groupingBy(clock::tick, LinkedHashMap::new, toList())))
            .map(byTick -> place(clock, byTick.values()))
            .toList();
    boolean areDays = lastsDays(clock) && places.stream().allMatch(place -> place.time == 0);
    return new Stamping(
        ticks,
        written == Type.DATE && !areDays ? Type.WALL_CLOCK : written,
        Math.max(0, Math.min(clock.micros() - 1, lags[lags.length / 2])),
        places);
  }

  private static boolean lastsDays(Ticks.Clock clock) {
    return clock.grid().span().followsMonths() || clock.micros() % Span.DAY == 0;
  }

  private static Place place(Ticks.Clock clock, Collection<List<Long>> byTick) {
    Function<Long, LocalDate> date =
        at -> LocalDate.ofInstant(Micros.instant(at), clock.grid().zone());
    StampDay day =
        lastsDays(clock)
            ? usual(byTick, at -> StampDay.naming(date.apply(at), clock, clock.tick(at)))
                .orElse(null)
            : null;
    Function<Long, List<Long>> time =
        at -> List.of(onClock(clock, at) - start(clock, day, clock.tick(at)));
    return new Place(day, usual(byTick, time).orElse(0L));
  }

  /** What is true of all stamps in half the ticks or more. The earlier in order wins a tie. */
  private static <T> Optional<T> usual(Collection<List<Long>> byTick, Function<Long, List<T>> of) {
    return byTick.stream()
        .flatMap(
            stamps ->
                of.apply(stamps.get(0)).stream()
                    .filter(one -> stamps.stream().allMatch(at -> of.apply(at).contains(one))))
        .collect(groupingBy(Function.<T>identity(), LinkedHashMap::new, counting()))
        .entrySet()
        .stream()
        .max(Map.Entry.comparingByValue())
        .filter(best -> best.getValue() >= FEWEST_AGREEING && 2 * best.getValue() >= byTick.size())
        .map(Map.Entry::getKey);
  }

  /** An instant on the clock that the ticks follow. */
  private static long onClock(Ticks.Clock clock, long instant) {
    return clock.grid().countsElapsedTime()
        ? instant
        : Micros.of(Micros.instant(instant).atZone(clock.grid().zone()).toLocalDateTime());
  }

  private static long start(Ticks.Clock clock, @Nullable StampDay day, long tick) {
    return day == null
        ? onClock(clock, clock.grid().start(tick))
        : day.in(clock, tick).toEpochDay() * Span.DAY;
  }

  /** A tick's stamp in the ISO form of its type, or as a number. */
  public String label(long tick) {
    if (!(ticks instanceof Ticks.Clock clock)) {
      return ticks.label(tick);
    }
    Grid grid = clock.grid();
    Place place = places.get(Math.floorMod(tick, places.size()));
    long time = start(clock, place.day, tick) + place.time;
    ZonedDateTime stamp =
        Micros.instant(grid.countsElapsedTime() ? time : Micros.inZone(time, grid.zone()))
            .atZone(grid.zone());
    return stamp.format(
        switch (type) {
          case DATE -> DateTimeFormatter.ISO_LOCAL_DATE;
          case WALL_CLOCK -> DateTimeFormatter.ISO_LOCAL_DATE_TIME;
          case INSTANT, NUMBER -> DateTimeFormatter.ISO_OFFSET_DATE_TIME;
        });
  }
}
