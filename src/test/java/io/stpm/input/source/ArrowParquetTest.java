package io.stpm.input.source;

import static org.assertj.core.api.Assertions.assertThat;

import io.stpm.core.Notes;
import io.stpm.core.settings.Options;
import io.stpm.core.settings.Settings;
import io.stpm.testing.Read;
import io.stpm.testing.Run;
import java.io.IOException;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Parquet as pandas and Arrow write it. */
class ArrowParquetTest {
  @TempDir Path scratch;

  private static String first(Path file, String... flags) {
    return Run.of("inspect", "--json", file, List.of(flags)).json().at("/input/first").asText();
  }

  @ParameterizedTest
  @ValueSource(strings = {"zone-of-arrow.parquet", "zone-of-pandas.parquet"})
  void theRecordedZoneServesUnlessOneIsGiven(String name) {
    Path file = Packed.fixture(name);
    Read.of(file).says("Times are read in America/Los_Angeles", "(--zone)");
    assertThat(first(file)).isEqualTo("2020-01-01T00:00:00-08:00");
    assertThat(first(file, "--source=parquet", "--source-option=pathGlobFilter=*"))
        .isEqualTo("2020-01-01T00:00:00-08:00");
    assertThat(first(file, "--zone=UTC")).isEqualTo("2020-01-01T08:00:00Z");
  }

  @ParameterizedTest
  @CsvSource({
    "+05:30,+05:30",
    "pytz.FixedOffset(-210),-03:30",
    "dateutil//usr/share/zoneinfo/Europe/Oslo,Europe/Oslo"
  })
  void zonesAreKnownByPythonsNames(String written, ZoneId zone) {
    RecordedZones zones = new RecordedZones(List.of(Map.of("time", written, "sent", "UTC")));
    assertThat(zones.appliedTo(Settings.NONE, new Notes()).get(Options.ZONE)).isEqualTo(zone);
  }

  @Test
  void ofSeveralZonesOnlyThatOfTheNamedTimeServes() {
    RecordedZones zones =
        new RecordedZones(List.of(Map.of("left", "Asia/Tokyo", "landed", "Europe/Oslo")));
    Notes notes = new Notes();
    assertThat(zones.appliedTo(Settings.NONE, notes).has(Options.ZONE)).isFalse();
    assertThat(notes.warnings().toString()).contains("several zones: Asia/Tokyo, Europe/Oslo");
    assertThat(zones.appliedTo(Settings.NONE.with(Options.TIME, "Left"), notes).get(Options.ZONE))
        .isEqualTo(ZoneId.of("Asia/Tokyo"));
  }

  /** The expected values are the start_time that pandas gives. */
  @Test
  void aPeriodIsTheTimeAtWhichItStarts() {
    assertThat(Opened.rows(Packed.fixture("periods.parquet")))
        .containsExactly(
            "Y|Y-JUN|Q|Q-MAR|M|W|W-WED|B|D|h|15min|s|ms",
            "2020-01-01|2019-07-01|2020-01-01|2020-01-01|2020-02-01|2020-02-10|2020-02-13|2020-02-14|2020-02-14|2020-02-14T10:00|2020-02-14T10:30|2020-02-14T10:30:20|2020-02-14T10:30:20.500",
            "||||||||||||",
            "1965-01-01|1965-07-01|1965-10-01|1965-10-01|1965-11-01|1965-11-01|1965-10-28|1965-11-03|1965-11-03|1965-11-03T00:00|1965-11-03T00:00|1965-11-03T00:00|1965-11-03T00:00");
  }

  @Test
  void float16BrotliAndSplitStreamsAreRead() {
    assertThat(Opened.rows(Packed.fixture("newer.parquet")))
        .containsExactly(
            "half|small|large|real",
            "1.5|1|1099511627776|0.1",
            "-0.25||-2|2.5",
            "|-70000|3|",
            "65504|4||-4",
            Double.toString(0x1p-24) + "|5|5|5");
  }

  @ParameterizedTest
  @ValueSource(strings = {"newer.parquet", "periods.parquet"})
  void sparksReaderIsNotGivenWhatItWouldMisread(String name) {
    Run.of("inspect", Packed.fixture(name), "--source-option=pathGlobFilter=*")
        .refused("float16 or pandas' periods", "Give no --source-option");
  }

  @Test
  @Timeout(300)
  void damagedFilesAreReadOrRefusedButNeverCrash() throws IOException {
    List<String> sound = List.of("newer.parquet", "periods.parquet", "zone-of-arrow.parquet");
    Random random = new Random(1);
    for (int trial = 0; trial < 240; trial++) {
      byte[] bytes = Packed.damaged(Packed.bytesOf(sound.get(trial % sound.size())), random);
      Opened.orRefused(Run.write(scratch, "in.parquet", bytes), trial);
    }
  }
}
