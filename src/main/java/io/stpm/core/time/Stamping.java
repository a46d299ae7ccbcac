package io.stpm.core.time;

import io.stpm.core.Groups;
import java.io.Serializable;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * The way in which an input stamps its ticks, so that any tick can be given the stamp that its row
 * has or would have.
 *
 * @param lag how long after the start of its tick a stamp usually comes
 * @param places one for each of the ticks that share a month, or else just one; none with no clock
 */
public record Stamping(Ticks ticks, Type type, long lag, List<Place> places)
    implements Serializable {
  /**
   * The fewest ticks that must agree on a place. The data's first and last tick may be cut short,
   * and so agree by chance.
   */
  private static final int FEWEST_AGREEING = 3;

  /** The type of a stamp. Only an instant has a zone. */
  public enum Type {
    NUMBER,
    DATE,
    WALL_CLOCK,
    INSTANT
  }

  /**
   * The place of a stamp in its tick: a time after the start of a day or, with no day, of the tick.
   */
  record Place(@Nullable StampDay day, long time) implements Serializable {}

  /** Carries the stamping over to other ticks, which give the same cells of time other numbers. */
  public Stamping on(Ticks others) {
    return new Stamping(others, type, lag, places);
  }

  /**
   * Learns the places that most ticks' stamps have, or else takes the ticks' starts.
   *
   * @param written the type of the stamps
   * @param stamps some distinct stamps, ascending, with none left out between those of one tick
   */
  public static Stamping of(Ticks ticks, Type written, long[] stamps) {
    if (!(ticks instanceof Ticks.Clock clock)) {
      return new Stamping(ticks, Type.NUMBER, 0, List.of());
    }
    long[] lags =
        Arrays.stream(stamps).map(at -> at - clock.grid().start(clock.tick(at))).sorted().toArray();
    int parts = Math.max(1, clock.grid().span().partsOfMonth());
    List<Place> places =
        IntStream.range(0, parts).mapToObj(part -> place(clock, stamps, part, parts)).toList();
    boolean areDays = lastsDays(clock) && places.stream().allMatch(place -> place.time == 0);
    Type type = written == Type.DATE && !areDays ? Type.WALL_CLOCK : written;
    long lag = Math.max(0, Math.min(clock.micros() - 1, lags[lags.length / 2]));
    return new Stamping(ticks, type, lag, places);
  }

  private static boolean lastsDays(Ticks.Clock clock) {
    return clock.grid().span().followsMonths() || clock.micros() % Span.DAY == 0;
  }

  /**
   * The usual place of the stamps in one part of the month. Where places tie, the latest stamps
   * win.
   */
  private static Place place(Ticks.Clock clock, long[] stamps, int part, int parts) {
    LongStream own =
        Arrays.stream(stamps).filter(at -> Math.floorMod(clock.tick(at), parts) == part);
    List<List<Long>> byTick =
        Groups.by(own.boxed().sorted(Comparator.reverseOrder()).toList(), clock::tick);
    ZoneId zone = clock.grid().zone();
    Function<Long, List<StampDay>> names =
        at -> StampDay.naming(LocalDate.ofInstant(Micros.instant(at), zone), clock, clock.tick(at));
    StampDay day = lastsDays(clock) ? usual(byTick, names).orElse(null) : null;
    Function<Long, List<Long>> time =
        at -> List.of(onClock(clock, at) - start(clock, day, clock.tick(at)));
    return new Place(day, usual(byTick, time).orElse(0L));
  }

  /**
   * The description that fits all stamps of a tick, in half the ticks or more. The earlier in order
   * wins a tie.
   */
  private static <T> Optional<T> usual(List<List<Long>> byTick, Function<Long, List<T>> of) {
    Map<T, Integer> votes = new LinkedHashMap<>();
    for (List<Long> stamps : byTick) {
      List<T> shared = new ArrayList<>(of.apply(stamps.get(0)));
      stamps.forEach(at -> shared.retainAll(of.apply(at)));
      shared.forEach(one -> votes.merge(one, 1, Integer::sum));
    }
    return votes.entrySet().stream()
        .max(Map.Entry.comparingByValue())
        .filter(best -> best.getValue() >= FEWEST_AGREEING && 2 * best.getValue() >= byTick.size())
        .map(Map.Entry::getKey);
  }

  /** An instant on the clock that the ticks follow. */
  private static long onClock(Ticks.Clock clock, long instant) {
    LocalDateTime local = LocalDateTime.ofInstant(Micros.instant(instant), clock.grid().zone());
    return clock.grid().countsElapsedTime() ? instant : Micros.of(local);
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
    long instant = grid.countsElapsedTime() ? time : Micros.inZone(time, grid.zone());
    ZonedDateTime stamp = Micros.instant(instant).atZone(grid.zone());
    return switch (type) {
      case DATE -> stamp.format(DateTimeFormatter.ISO_LOCAL_DATE);
      case WALL_CLOCK -> stamp.format(DateTimeFormatter.ISO_LOCAL_DATE_TIME);
      case INSTANT, NUMBER -> stamp.format(DateTimeFormatter.ISO_OFFSET_DATE_TIME);
    };
  }
}
