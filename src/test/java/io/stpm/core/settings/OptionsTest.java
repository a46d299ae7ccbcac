package io.stpm.core.settings;

import static org.assertj.core.api.Assertions.assertThat;

import io.stpm.mining.search.Checkpoint;
import io.stpm.result.compare.Differences;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OptionsTest {
  /** A checkpoint and {@code compare} have never heard of this one. */
  private static Option<Integer> newOption(Effect effect) {
    return new Option<>(
        "novelty",
        Option.Topic.SEARCH,
        effect,
        Syntax.whole(0),
        Option.Arity.ONE,
        Optional.empty(),
        "N",
        "New.");
  }

  @ParameterizedTest
  @CsvSource({
    "PATTERNS,true,true",
    "CANDIDATES,true,false",
    "SELECTION,false,true",
    "METHOD,false,false"
  })
  void aNewOptionIsHeededAsItsDeclarationSays(
      Effect effect, boolean byCheckpoints, boolean byCompare) {
    Option<Integer> option = newOption(effect);
    Settings before = Settings.NONE.withText(option, List.of("1"));
    Settings after = before.withText(option, List.of("2"));

    assertThat(!Checkpoint.identity(before).equals(Checkpoint.identity(after)))
        .isEqualTo(byCheckpoints);
    assertThat(Differences.between(before, after))
        .isEqualTo(byCompare ? List.of("--novelty differs: 1, then 2.") : List.of());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "symbolize|a=b=cuts:-1,2.5:x,y=,z",
        "symbolize|t*=sax:4",
        "time-format|dd.MM.yyyy",
        "time-format|month-first",
        "time-format|epi-weeks",
        "granule|1d,24",
        "distance|0.4%..1y",
        "min-nmi|top:12.5%",
        "min-nmi|bound",
        "pruning|none",
        "pruning|max-season,season-bound",
        "zone|UTC",
        "zone|+05:30",
        "min-lift|1.25"
      })
  void aValueIsWrittenAsItWasRead(String key, String text) {
    Option<?> option = Options.named(key);
    assertThat(Settings.NONE.withText(option, List.of(text)).texts(option)).containsExactly(text);
  }
}
