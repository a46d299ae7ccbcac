package io.stpm.input.plan;

import static io.stpm.testing.Text.cells;
import static io.stpm.testing.Text.day;
import static io.stpm.testing.Text.lines;
import static io.stpm.testing.Text.reading;
import static org.assertj.core.api.Assertions.assertThat;

import io.stpm.core.Hashes;
import io.stpm.core.Notes;
import io.stpm.core.Refusal;
import io.stpm.core.settings.Settings;
import io.stpm.testing.Tables;
import io.stpm.testing.Text;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Damaged exports are planned or refused in words, and never crash. */
@Tag("slow")
class FuzzTest {
  private static final List<String> SOUND =
      List.of(
          "logger,4,v2\ntime,air,wind dir\nTS,Deg C,deg\n,Avg,Max\n"
              + lines(14, i -> day(i) + " 24:00," + reading(i) + "*," + 25 * i)
              + "Total,1,2\n",
          "unit,geo\\time"
              + cells("\t", 8, i -> "2020M0" + (i + 1))
              + "\n"
              + lines(
                  3,
                  row -> "NR,A" + row + cells("\t", 8, i -> i == row ? ": " : reading(i) + " p")),
          "Year Jan Feb Mar Apr May Annual\n"
              + lines(5, row -> 2001 + row + cells("  ", 6, i -> i == row ? -999 : reading(i))),
          "date"
              + cells(",", 24, i -> "H" + (i + 1))
              + "\n"
              + lines(3, row -> day(row) + cells(",", 24, Text::reading)),
          "# This is what the data may be\n   yyyy  mm   tmax   rain\n              degC     mm\n"
              + lines(
                  24,
                  i ->
                      "   "
                          + (1990 + i / 12)
                          + "   "
                          + (i % 12 + 1)
                          + "   "
                          + reading(i)
                          + "   --- "
                          + (i > 21 ? "Provisional" : "")),
          "id;placed;kind;amount\n"
              + lines(
                  40,
                  i ->
                      100
                          + i
                          + ";"
                          + day(i * i / 60)
                          + " 1"
                          + i % 10
                          + ":0"
                          + i * i % 10
                          + ";"
                          + "ab".charAt(i % 2)
                          + ";"
                          + i
                          + ",5"),
          "when,x\n2015,1\n2015 Q1,2\n2015 Q2,3\n"
              + lines(9, i -> "2015 M0" + (i + 1) + "," + reading(i)),
          "a;b;c;d\n"
              + lines(
                  40,
                  i ->
                      2001
                          + i / 12
                          + ";"
                          + List.of(
                                  "Januar",
                                  "Februar",
                                  "März",
                                  "April",
                                  "Mai",
                                  "Juni",
                                  "Juli",
                                  "August",
                                  "September",
                                  "Oktober",
                                  "November",
                                  "Dezember")
                              .get(i % 12)
                          + ";"
                          + i % 2
                          + ";"
                          + reading(i)),
          "p,shop,x\n"
              + lines(
                  48,
                  i ->
                      2001
                          + i / 8
                          + "T"
                          + (i / 2 % 4 + 1)
                          + ","
                          + (i % 2 == 0 ? "Rye" : i < 24 ? "Ayr" : "AYR")
                          + ","
                          + reading(i)),
          "m,month,d,h,cloud type\n"
              + lines(72, i -> "7,1," + (i / 24 + 1) + "," + i % 24 + "," + i * i % 7),
          "100,X\n200,A\n"
              + lines(
                  12,
                  i -> i == 5 ? "200,B" : "300,202401" + (10 + i) + cells(",", 6, Text::reading)),
          "when,x\n"
              + lines(
                  20,
                  i -> "lunes, " + (i + 1) + " de enero de 2024 " + i + ":00 CET;" + reading(i)),
          "date,SP,range,decimal year\n"
              + lines(
                  50,
                  i -> day(i / 48) + "," + (i % 48 + 1) + ",00:00 - 00:15," + (2020 + i / 400.0)));
  private static final List<String> PIECES =
      List.of(
          "", ",", ";", "\t", " ", "  ", "\n", "\n\n", "\"", "#", "\\", ":", "-", " - ", "0", "13",
          "99", "9999", "2020", "1e308", ".", "Jan", "Q1", "date", "\u00E9", "\u0663");

  private static String damaged(String sound, Random random) {
    StringBuilder text = new StringBuilder(sound);
    for (int left = 1 + random.nextInt(4); left > 0 && text.length() > 0; left--) {
      int at = random.nextInt(random.nextBoolean() ? text.length() : Math.min(80, text.length()));
      text.replace(
          at,
          at + random.nextInt(random.nextInt(10) == 0 ? 900 : 5),
          PIECES.get(random.nextInt(PIECES.size())));
    }
    return text.toString();
  }

  @Test
  void damagedExportsNeverCrash() throws IOException {
    int trials = Integer.getInteger("fuzz.trials", 2000);
    int planned = 0;
    for (int seed = 0; seed < trials; seed++) {
      String text = damaged(SOUND.get(seed % SOUND.size()), new Random(Hashes.mix(0, seed)));
      try {
        Notes notes = new Notes();
        Inference.plan(Tables.of(Settings.NONE, notes, text), Settings.NONE, notes, false);
        planned++;
      } catch (Refusal refusal) {
        assertThat(refusal.getMessage()).isNotBlank();
      } catch (RuntimeException crash) {
        throw new AssertionError("Seed " + seed + ":\n" + text, crash);
      }
    }
    assertThat(planned).isBetween(trials / 5, trials - 1);
  }
}
