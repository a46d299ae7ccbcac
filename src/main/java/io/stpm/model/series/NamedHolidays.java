package io.stpm.model.series;

import io.stpm.core.Refusal;
import io.stpm.core.settings.Options;
import io.stpm.core.settings.Settings;
import io.stpm.core.storage.Outage;
import io.stpm.core.storage.Storage;
import io.stpm.core.time.Ticks;
import io.stpm.input.plan.InputPlan;
import io.stpm.model.calendar.CountryHolidays;
import io.stpm.model.calendar.Holiday;
import io.stpm.model.calendar.HolidayFile;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.fs.Path;

/** Reads the holidays that {@code --holidays} names: those of a country, or those in a file. */
final class NamedHolidays {
  /** Holidays are known so many years beyond the data, for the sizes and dates of the next ones. */
  private static final int YEARS_AHEAD = 30;

  private NamedHolidays() {}

  static List<Holiday> of(Storage storage, InputPlan plan, Settings settings) {
    Optional<String> given = settings.find(Options.HOLIDAYS);
    if (given.isEmpty()) {
      return List.of();
    }
    if (!(plan.range().ticks() instanceof Ticks.Clock clock)) {
      throw new Refusal(
          "--holidays needs dates, which the data does not have. Name the time column with"
              + " --time.");
    }
    Path file = storage.qualify(given.get());
    try {
      boolean isCode = CountryHolidays.isCode(given.get());
      if (!isCode || (storage.exists(file) && storage.list(file).size() == 1)) {
        return HolidayFile.parse(storage.readText(file).lines().toList(), Storage.show(file));
      }
      int lastYear = clock.time(plan.range().last()).getYear() + YEARS_AHEAD;
      return CountryHolidays.of(given.get(), clock.time(plan.range().first()).getYear(), lastYear);
    } catch (IOException e) {
      String fix = "Give a code such as US or DE-BY, or a file of dates and names.";
      throw Outage.orRefusal("--holidays " + Storage.show(file) + " cannot be read", fix, e);
    }
  }
}
