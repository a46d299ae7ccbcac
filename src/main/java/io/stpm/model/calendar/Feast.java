package io.stpm.model.calendar;

import java.time.LocalDate;
import java.time.chrono.HijrahChronology;
import java.time.temporal.ChronoField;
import java.time.temporal.ValueRange;
import java.util.stream.IntStream;

/** The movable feasts. The formulas are those of Meeus, <i>Astronomical Algorithms</i> (1998). */
public enum Feast {
  EASTER,
  ORTHODOX_EASTER,
  LUNAR_NEW_YEAR,
  EID_AL_FITR,
  EID_AL_ADHA;

  /** The mean days from one new moon to the next. */
  public static final double LUNATION = 29.530588861;

  /** The Julian day at which 1970 begins in China. */
  private static final double EPOCH_IN_CHINA = 2_440_587.5 - 8.0 / 24;

  public boolean isIslamic() {
    return this == EID_AL_FITR || this == EID_AL_ADHA;
  }

  /** The feast's days from one up to another. The Eids are known from 1883 to 2174. */
  int[] daysBetween(int from, int to) {
    IntStream years = IntStream.rangeClosed(Days.year(from), Days.year(to));
    IntStream days =
        switch (this) {
          case EASTER -> years.map(Feast::easter);
          case ORTHODOX_EASTER -> years.map(Feast::orthodoxEaster);
          case LUNAR_NEW_YEAR -> years.map(Feast::lunarNewYear);
          case EID_AL_FITR -> hijri(10, 1, from, to);
          case EID_AL_ADHA -> hijri(12, 10, from, to);
        };
    return days.filter(day -> day >= from && day < to).toArray();
  }

  private static int firstOfMarch(int year) {
    return Days.firstOfMonth(12 * (year - 1970) + 2);
  }

  private static int sundayAfter(int day) {
    return day + 7 - (Days.weekday(day) + 1) % 7;
  }

  /** The Sunday after the full moon of the Gregorian computus. */
  private static int easter(int year) {
    int golden = Math.floorMod(year, 19);
    int century = year / 100;
    int moon = (19 * golden + century - century / 4 - (8 * century + 13) / 25 + 15) % 30;
    boolean early = moon == 29 || (moon == 28 && golden > 10);
    return sundayAfter(firstOfMarch(year) + 20 + moon - (early ? 1 : 0));
  }

  private static int orthodoxEaster(int year) {
    int julianLag = year / 100 - year / 400 - 2;
    int moon = (19 * Math.floorMod(year, 19) + 15) % 30;
    return sundayAfter(firstOfMarch(year) + 20 + moon + julianLag);
  }

  /** The second new moon after the winter solstice, or the third if a leap month comes between. */
  private static int lunarNewYear(int year) {
    double solstice = Math.floor(2_451_900.05952 + 365.24274049 * (year - 2001) - EPOCH_IN_CHINA);
    int lunation = (int) ((year - 2000) * 365.2425 / LUNATION) + 2;
    while (newMoon(lunation) > solstice) {
      lunation--;
    }
    int day = newMoon(lunation + 2);
    return Days.ofYear(day) < 20 ? newMoon(lunation + 3) : day;
  }

  /**
   * The day in China of a new moon, whose time is right to a few minutes. Lunation 0 is the first
   * new moon of 2000.
   */
  private static int newMoon(int lunation) {
    double sun = Math.toRadians(2.5534 + 29.1053567 * lunation);
    double moon = Math.toRadians(201.5643 + 385.81693528 * lunation);
    double latitude = Math.toRadians(160.7108 + 390.67050284 * lunation);
    return Days.of(
        2_451_550.09766
            + LUNATION * lunation
            - 0.4072 * Math.sin(moon)
            + 0.17241 * Math.sin(sun)
            + 0.01608 * Math.sin(2 * moon)
            + 0.01039 * Math.sin(2 * latitude)
            + 0.00739 * Math.sin(moon - sun)
            - 0.00514 * Math.sin(moon + sun)
            + 0.00208 * Math.sin(2 * sun)
            - EPOCH_IN_CHINA);
  }

  /**
   * The days with one date of the Umm al-Qura calendar; where the moon is sighted, a feast may be a
   * day off.
   */
  private static IntStream hijri(int month, int day, int from, int to) {
    HijrahChronology calendar = HijrahChronology.INSTANCE;
    ValueRange known = calendar.range(ChronoField.YEAR);
    return IntStream.rangeClosed(hijriYear(from) - 1, hijriYear(to) + 1)
        .filter(known::isValidIntValue)
        .map(year -> (int) LocalDate.from(calendar.date(year, month, day)).toEpochDay());
  }

  private static int hijriYear(int day) {
    return 1389 + Days.of(day / (12 * LUNATION) + 0.8);
  }
}
