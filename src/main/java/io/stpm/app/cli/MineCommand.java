package io.stpm.app.cli;

import io.stpm.Stpm;
import io.stpm.core.settings.JdbcUrls;
import io.stpm.core.settings.Secrets;
import io.stpm.core.settings.Settings;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.UUID;

/** The command {@code stpm mine}, which finds what is seasonal in the input, and saves a result. */
final class MineCommand {
  private static final DateTimeFormatter FOLDER_TIME =
      DateTimeFormatter.ofPattern("uuuuMMdd-HHmmss", Locale.ROOT).withZone(ZoneOffset.UTC);

  private MineCommand() {}

  static Specs specs() {
    return new Specs(
            "Find the seasonal patterns. Every flag is optional.",
            "stpm mine weather.csv",
            "stpm mine rides.csv --cycle 1w --involving casual --out weekly",
            "stpm mine 'meters/*.csv.gz' --key meter --step 1h --aggregate sum --granule 1d,1w",
            "stpm mine data.csv --granule 1d --max-period 7 --min-density 14 --distance 120..330",
            "stpm mine new.csv --config last-month/run.json")
        .valued(Specs.OUT, "DIR", "The result folder (default: a new one in stpm-results/).")
        .reading(option -> true);
  }

  static void run(Call call) {
    call.checkHasInput();
    Stpm.Builder builder = Stpm.builder().onProgress(call.progress()::println);
    call.flags().forEach((option, texts) -> builder.set(option.key(), texts));
    call.text(Specs.CONFIG).ifPresent(builder::config);
    String folder = call.text(Specs.OUT).orElseGet(() -> newFolder(call.positionals()));
    call.print(builder.build().run(call.spark(), call.positionals(), folder));
  }

  /**
   * A folder named for the input and the time, with a random tail that tells apart runs of the same
   * second.
   */
  private static String newFolder(List<String> inputs) {
    String input = inputs.stream().filter(one -> !JdbcUrls.isOne(one)).findFirst().orElse("");
    String first = Secrets.hide(input, Settings.NONE).replaceFirst("/+$", "");
    String file = first.substring(first.lastIndexOf('/') + 1);
    String stem = file.replaceFirst("\\..*", "").replaceAll("[^\\p{Alnum}_-]", "");
    String time = FOLDER_TIME.format(Instant.now());
    String tail = UUID.randomUUID().toString().substring(0, 4);
    return "stpm-results/" + String.join("-", stem.isEmpty() ? "run" : stem, time, tail);
  }
}
