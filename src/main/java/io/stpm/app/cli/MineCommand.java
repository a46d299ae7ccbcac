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
import picocli.CommandLine.Model.CommandSpec;

/** {@code stpm mine}. */
final class MineCommand implements Command {
  private static final DateTimeFormatter FOLDER_TIME =
      DateTimeFormatter.ofPattern("uuuuMMdd-HHmmss", Locale.ROOT).withZone(ZoneOffset.UTC);

  @Override
  public String name() {
    return "mine";
  }

  @Override
  public CommandSpec spec() {
    return new Specs(
            "Find the seasonal patterns. Every flag is optional.",
            "stpm mine weather.csv",
            "stpm mine rides.csv --cycle 1w --involving casual --out weekly",
            "stpm mine 'meters/*.csv.gz' --key meter --step 1h --aggregate sum --granule 1d,1w",
            "stpm mine data.csv --granule 1d --max-period 7 --min-density 14 --distance 120..330",
            "stpm mine new.csv --config last-month/run.json")
        .valued(Specs.OUT, "DIR", "The result folder (default: a new one in stpm-results/).")
        .reading(option -> true)
        .build();
  }

  @Override
  public void run(Call call) {
    call.checkHasInput();
    Stpm.Builder builder = Stpm.builder().onProgress(call.progress()::println);
    call.flags().forEach((option, texts) -> builder.set(option.key(), texts));
    call.text(Specs.CONFIG).ifPresent(builder::config);
    call.print(
        builder
            .build()
            .run(
                call.spark(),
                call.positionals(),
                call.text(Specs.OUT).orElseGet(() -> newFolder(call.positionals()))));
  }

  /** Named for the input and the time, with a tail that keeps runs of one second apart. */
  private static String newFolder(List<String> inputs) {
    String first =
        inputs.stream()
            .filter(input -> !JdbcUrls.isOne(input))
            .findFirst()
            .map(input -> Secrets.hide(input, Settings.NONE).replaceFirst("/+$", ""))
            .orElse("");
    String stem =
        first
            .substring(first.lastIndexOf('/') + 1)
            .replaceFirst("\\..*", "")
            .replaceAll("[^\\p{Alnum}_-]", "");
    return "stpm-results/"
        + (stem.isEmpty() ? "run" : stem)
        + "-"
        + FOLDER_TIME.format(Instant.now())
        + "-"
        + UUID.randomUUID().toString().substring(0, 4);
  }
}
