package io.stpm.result.compare;

import static io.stpm.result.compare.ChangeParameters.CLEAR_CORRELATION;
import static io.stpm.result.compare.ChangeParameters.CLEAR_EXPLAINED;
import static io.stpm.result.compare.ChangeParameters.CLEAR_GAIN_IN_SHARE;
import static io.stpm.result.compare.ChangeParameters.CLEAR_Q;
import static io.stpm.result.compare.FoldedTime.ALWAYS;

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
    String name = SeriesIds.name(text(row, "key"), text(row, "series"));
    List<String> series = List.of(name);
    List<String> fields = List.of(text(row, "series"));
    String symbol = text(row, "symbol");
    String when = "every " + text(row, "cycle") + ", " + text(row, "usual_time");
    String words = name + " is " + symbol + " " + when;
    FoldedTime time = FoldedTime.of(row);
    double explained = number(row, "explained");
    double gain = number(row, "share_inside") - number(row, "share_outside");
    boolean isLarge = explained >= CLEAR_EXPLAINED || gain >= CLEAR_GAIN_IN_SHARE;
    boolean clear = number(row, "q_value") <= CLEAR_Q && isLarge;
    double size = Math.abs(number(row, "mean_inside") - number(row, "mean_outside"));
    String status = text(row, "status");
    double pValue = number(row, "status_p_value");
    return new Claim(
        "event", series, fields, symbol, words, time, clear, size, explained, status, pValue);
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
    Stream<String> unkeyed = series.stream().map(name -> SeriesIds.fieldIn(name, hasKeys));
    List<String> fields = unkeyed.distinct().sorted().toList();
    String words = text(row, "description");
    FoldedTime time = FoldedTime.of(row);
    double size = number(row, "times_seen") / number(row, "times_expected");
    String status = stopped ? "stopped" : "";
    double pValue = stopped && clear ? 0 : 1;
    return new Claim(kind, series, fields, "", words, time, clear, size, strength, status, pValue);
  }

  /** The claim in a row of {@code links/}. Its fields hold its sign, which a counterpart shares. */
  static Claim ofLink(JsonNode row) {
    boolean raises = number(row, "correlation") > 0;
    double size = Math.abs(number(row, "correlation"));
    List<String> series = Stream.of(text(row, "leader"), text(row, "follower")).sorted().toList();
    String symbol = text(row, "symbol");
    List<String> fields = List.of(String.join("\0", series) + '\0' + symbol + raises);
    String leader = text(row, "leader") + (symbol.isEmpty() ? "" : " = " + symbol);
    String words = leader + (raises ? " raises " : " lowers ") + text(row, "follower");
    boolean news = row.path("direct").asBoolean() && !row.path("alike").asBoolean();
    boolean clear = news && number(row, "q_value") <= CLEAR_Q && size >= CLEAR_CORRELATION;
    return new Claim("link", series, fields, "", words, ALWAYS, clear, size, size, "", 1);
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
