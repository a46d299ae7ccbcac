package io.stpm.result.compare;

import static io.stpm.result.compare.ChangeParameters.CLEAR_CORRELATION;
import static io.stpm.result.compare.ChangeParameters.CLEAR_EXPLAINED;
import static io.stpm.result.compare.ChangeParameters.CLEAR_GAIN_IN_SHARE;
import static io.stpm.result.compare.ChangeParameters.CLEAR_Q;

import com.fasterxml.jackson.databind.JsonNode;
import io.stpm.input.plan.SeriesIds;
import io.stpm.result.Json;
import java.util.List;
import java.util.stream.Stream;

/**
 * A stored finding, as far as it is compared.
 *
 * @param fields the series without their keys, since another key may lead a relation next time
 * @param symbol empty for a relation
 * @param isClear whether it lies so far beyond every threshold that noise cannot take it away
 * @param size a season's contrast, a link's correlation, or a pattern's count over the calendar's
 * @param weight the importance by which changes are listed
 */
record Claim(
    String kind,
    List<String> series,
    List<String> fields,
    String symbol,
    String description,
    FoldedTime time,
    boolean isClear,
    double size,
    double weight,
    String status,
    double statusPValue) {

  /** The claim in a row of {@code seasons/}. */
  static Claim ofSeason(JsonNode row) {
    String series = SeriesIds.name(text(row, "key"), text(row, "series"));
    double explained = number(row, "explained");
    double gain = number(row, "share_inside") - number(row, "share_outside");
    boolean isLarge = explained >= CLEAR_EXPLAINED || gain >= CLEAR_GAIN_IN_SHARE;
    String symbol = text(row, "symbol");
    return new Claim(
        "event",
        List.of(series),
        List.of(text(row, "series")),
        symbol,
        "%s is %s every %s, %s"
            .formatted(series, symbol, text(row, "cycle"), text(row, "usual_time")),
        FoldedTime.of(row),
        number(row, "q_value") <= CLEAR_Q && isLarge,
        Math.abs(number(row, "mean_inside") - number(row, "mean_outside")),
        explained,
        text(row, "status"),
        number(row, "status_p_value"));
  }

  /** The claim in a row of {@code highlights.csv} that joins several series. */
  static Claim ofRelation(JsonNode row, boolean hasKeys) {
    String kind = text(row, "kind");

    double strength = number(row, "strength");
    boolean stopped = text(row, "status").equals("stopped");
    // A link is compared in its own table, and here only stands in for a pattern.
    boolean clear = number(row, "q_value") <= CLEAR_Q && !kind.equals("link");
    Stream<String> names = Json.items(row.path("events")).map(event -> text(event, "series"));
    List<String> series = names.distinct().sorted().toList();
    Stream<String> fields = series.stream().map(name -> SeriesIds.fieldIn(name, hasKeys));
    return new Claim(
        kind,
        series,
        fields.distinct().sorted().toList(),
        "",
        text(row, "description"),
        FoldedTime.of(row),
        clear,
        number(row, "times_seen") / number(row, "times_expected"),
        strength,
        stopped ? "stopped" : "",
        stopped && clear ? 0 : 1);
  }

  /** The claim in a row of {@code links/}. Its fields hold its sign, which a counterpart shares. */
  static Claim ofLink(JsonNode row) {
    double correlation = number(row, "correlation");
    List<String> series = Stream.of(text(row, "leader"), text(row, "follower")).sorted().toList();
    boolean news = row.path("direct").asBoolean() && !row.path("alike").asBoolean();
    String state = text(row, "symbol").isEmpty() ? "" : " = " + text(row, "symbol");
    return new Claim(
        "link",
        series,
        List.of(String.join("\0", series) + '\0' + text(row, "symbol") + (correlation > 0)),
        "",
        text(row, "leader")
            + state
            + (correlation > 0 ? " raises " : " lowers ")
            + text(row, "follower"),
        FoldedTime.ALWAYS,
        news && number(row, "q_value") <= CLEAR_Q && Math.abs(correlation) >= CLEAR_CORRELATION,
        Math.abs(correlation),
        Math.abs(correlation),
        "",
        1);
  }

  static String text(JsonNode row, String column) {
    return row.path(column).asText();
  }

  /** The number in a column; NaN for none. */
  static double number(JsonNode row, String column) {
    return row.path(column).asDouble(Double.NaN);
  }

  boolean isSeason() {
    return !symbol.isEmpty();
  }
}
