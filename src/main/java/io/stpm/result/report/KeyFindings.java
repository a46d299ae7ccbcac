package io.stpm.result.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stpm.core.Refusal;
import io.stpm.core.Words;
import io.stpm.core.settings.Options;
import io.stpm.core.time.Amount;
import io.stpm.core.time.Grid;
import io.stpm.core.time.Ticks;
import io.stpm.findings.wording.CalendarWords;
import io.stpm.findings.wording.Sentences;
import io.stpm.findings.wording.Sizes;
import io.stpm.model.calendar.Condition;
import io.stpm.model.calendar.Cycle;
import io.stpm.model.calendar.Days;
import io.stpm.model.series.Subject;
import io.stpm.result.Json;
import io.stpm.result.ResultFolder;
import io.stpm.result.RunRecord;
import io.stpm.result.StoredResult;
import io.stpm.result.watch.LatestModel;
import java.io.IOException;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * The rows of {@code seasons/} and {@code links/} that belong to some keys, in words and for a
 * page. Where the input has no keys, each series stands for one.
 */
public record KeyFindings(List<JsonNode> seasons, List<JsonNode> links) {
  /** Reads one key's rows from a saved result. */
  public static KeyFindings of(StoredResult result, String key) throws IOException {
    List<String> series = result.record().series().stream().map(RunRecord.Series::name).toList();
    boolean hasKeys = result.record().input().keys() > 0;
    Predicate<String> isOwn = name -> name.equals(key) || (hasKeys && name.startsWith(key + "/"));
    if (series.stream().noneMatch(isOwn)) {
      Stream<String> keys =
          series.stream().map(name -> hasKeys ? StringUtils.substringBeforeLast(name, "/") : name);
      throw Refusal.of(
          "The result has no key %s. Choose from %s.",
          Words.quote(key), Words.some(keys.distinct().toList()));
    }
    KeyFindings own = new KeyFindings(new ArrayList<>(), new ArrayList<>());
    result.eachSeason(
        row -> {
          if (keyOf(row).equals(key)) {
            own.seasons.add(row);
          }
        });
    if (result.has(ResultFolder.LINKS)) {
      result.eachLink(
          row -> {
            if (isOwn.test(text(row, "leader")) || isOwn.test(text(row, "follower"))) {
              own.links.add(row);
            }
          });
    }
    return own.inOrder();
  }

  /**
   * The largest seasons and the strongest links first. Indirect links, and those of alike series,
   * are left to their table.
   */
  KeyFindings inOrder() {
    Comparator<JsonNode> largest =
        Comparator.comparingDouble(
            row ->
                -Math.abs(row.path("explained").asDouble() + row.path("correlation").asDouble()));
    Comparator<JsonNode> order = largest.thenComparing(JsonNode::toString);
    Stream<JsonNode> single = links.stream().filter(row -> !row.has("keys_held"));
    Stream<JsonNode> direct =
        single.filter(row -> row.path("direct").asBoolean() && !row.path("alike").asBoolean());
    return new KeyFindings(seasons.stream().sorted(order).toList(), direct.sorted(order).toList());
  }

  private static String text(JsonNode row, String column) {
    return row.path(column).asText();
  }

  private static String keyOf(JsonNode season) {
    return text(season, season.has("key") ? "key" : "series");
  }

  private static Cycle cycle(JsonNode season) {
    double days = season.path("cycle_days").asDouble();
    return days > 0 ? Cycle.ofDays(days) : Cycle.ofTicks(season.path("cycle").asDouble());
  }

  private static String when(JsonNode season) {
    return (season.has("condition") ? text(season, "condition") + ": " : "")
        + text(season, "usual_time");
  }

  private static String season(JsonNode row) {
    double inside = row.path("mean_inside").asDouble();
    double outside = row.path("mean_outside").asDouble();
    String symbol = text(row, "symbol");
    boolean isState = Subject.namesState(symbol);
    String sizes =
        isState ? Sizes.sharesAgainst(inside, outside) : Sizes.against(inside, outside, "");
    String statement = text(row, "series") + (isState ? " = " : " is ") + symbol;
    return statement
        + " every "
        + CalendarWords.length(cycle(row))
        + ", "
        + when(row)
        + ": "
        + sizes;
  }

  /** A link's two ends, with its months and whatever else qualifies it. */
  public static String ends(JsonNode link) {
    List<String> through = Json.texts(link.path("through"));
    int months = Json.items(link.path("months")).mapToInt(month -> 1 << (month.asInt() - 1)).sum();
    Condition condition = new Condition(Condition.ALWAYS.weekdays(), months);
    String held = Words.count(link.path("keys_held").asInt());
    String keys =
        ", alone in " + held + " of " + Words.count(link.path("keys_tried").asInt(), "key");
    return text(link, "leader")
        + (link.has("symbol") ? " = " + text(link, "symbol") : "")
        + " -> "
        + text(link, "follower")
        + (months == 0 ? "" : ", " + CalendarWords.of(condition))
        + (link.has("keys_held") ? keys : "")
        + (through.isEmpty() ? "" : ", through " + Words.some(through))
        + (link.path("alike").asBoolean() ? " (alike)" : "");
  }

  private static String link(JsonNode row, boolean hasClock) {
    double effect = row.path("effect").asDouble();
    double lag = row.path("lag_days").asDouble();
    String change =
        (effect > 0 ? "adds about " : "takes away about ")
            + Sizes.rounded(Math.abs(effect), effect);
    String after =
        lag == 0 ? " at once" : ", mostly " + CalendarWords.lasting(lag, hasClock) + " later";
    return ends(row) + (row.has("symbol") ? ": that " : ": each unit ") + change + after;
  }

  /** The findings as lines for a terminal. */
  public String text(boolean hasClock) {
    Stream<String> lines =
        Stream.concat(
            seasons.stream().map(KeyFindings::season),
            links.stream().map(row -> link(row, hasClock)));
    String count =
        Words.count(seasons.size(), "season") + " and " + Words.count(links.size(), "direct link");
    return lines.map(line -> Words.printable(line) + "\n").collect(Collectors.joining())
        + count
        + ".\n";
  }

  /** The page of the one key that these findings are of, with its stored models. */
  public String page(RunRecord record, String key, List<LatestModel> models) {
    ObjectNode page = PageFile.data(record).put("onlyKey", key);
    Amount step = record.settings().get(Options.STEP);
    // The charts ask of the ticks only how to write a time.
    Ticks ticks =
        step instanceof Amount.Lasting lasting
            ? new Ticks.Clock(new Grid(lasting.span(), ZoneOffset.UTC, 0), 0)
            : new Ticks.Count(
                Long.parseLong(record.input().first()), Long.parseLong(step.toString()));
    write(page, ticks instanceof Ticks.Clock);
    for (LatestModel model : models) {
      Charts charts = new Charts(Sentences.ofTimes(ticks, model.readings().end()));
      new ModelCard(Portrait.of(model), charts).write(page.withArray("models").addObject());
    }
    return PageFile.html(page);
  }

  void write(ObjectNode page, boolean hasClock) {
    ObjectNode labels = page.putObject("cycleLabels");
    for (JsonNode row : seasons) {
      Cycle cycle = cycle(row);
      String title = "Every " + CalendarWords.length(cycle);
      Charts.labels(cycle, labels.putArray(title));
      ObjectNode json =
          page.withArray("keySeasons").addObject().put("key", keyOf(row)).put("cycle", title);
      json.put("name", text(row, "series")).put("description", season(row));
      json.put(
          "evidence",
          "in " + text(row, "cycles_held") + " of " + text(row, "cycles_seen") + " cycles");
      String symbol = text(row, "symbol");
      ObjectNode side = json.putArray("sides").addObject().put("high", !symbol.equals("low"));
      ArrayNode stretches =
          side.put(
                  "words",
                  (Subject.namesState(symbol) ? "= " + symbol + ": " : symbol + " ") + when(row))
              .putArray("stretches");
      for (JsonNode window : row.path("windows")) {
        double start = Days.ofStamp(text(window, "start"));
        Charts.stretch(cycle, start, Days.ofStamp(text(window, "end")), stretches);
      }
    }
    for (JsonNode row : links) {
      ObjectNode json =
          page.withArray("keyLinks").addObject().put("description", link(row, hasClock));
      json.put(
          "evidence",
          "partial correlation " + Words.decimal(row.path("correlation").asDouble(), 2));
      json.putArray("series").add(text(row, "leader")).add(text(row, "follower"));
    }
  }
}
