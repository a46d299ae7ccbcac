package io.stpm.core.settings;

import static io.stpm.core.settings.Effect.CALL;
import static io.stpm.core.settings.Effect.CANDIDATES;
import static io.stpm.core.settings.Effect.METHOD;
import static io.stpm.core.settings.Effect.PATTERNS;
import static io.stpm.core.settings.Effect.READING;
import static io.stpm.core.settings.Effect.SECRET;
import static io.stpm.core.settings.Effect.SELECTION;
import static io.stpm.core.settings.Option.Topic.INPUT;
import static io.stpm.core.settings.Option.Topic.RESULT;
import static io.stpm.core.settings.Option.Topic.SEARCH;
import static io.stpm.core.settings.Option.Topic.SEASONS;

import io.stpm.core.Refusal;
import io.stpm.core.Words;
import io.stpm.core.time.Amount;
import io.stpm.core.values.Aggregate;
import java.nio.charset.Charset;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;

/**
 * Every setting, in the order of the help. Declaring one here is all it takes: flags, files, the
 * builder, {@code run.json}, checkpoints and {@code compare} follow from its declaration.
 */
public final class Options {
  /** The value of {@link #TIME} and {@link #KEY} for no such column. */
  public static final String NO_COLUMN = "none";

  public static final Option<Layout> LAYOUT =
      INPUT
          .option("layout", READING, Syntax.oneOf(Layout.class))
          .help(
              "NAME",
              "wide, long, across, events, intervals or sequences (default: from the data).");
  public static final Option<String> TIME =
      INPUT
          .option("time", READING, Syntax.TEXT)
          .repeatable()
          .help("COL[,COL]|none", "The time column or columns (default: from the data).");
  public static final Option<TimeFormat> TIME_FORMAT =
      INPUT
          .option("time-format", READING, Syntax.of(TimeFormat::parse))
          .help(
              "FORMAT",
              "A name such as day-first, month-first, epoch-seconds, year-month or number, or a"
                  + " pattern such as 'dd.MM.yyyy HH:mm'.");
  public static final Option<StampEnd> STAMPS =
      INPUT
          .option("stamps", READING, Syntax.oneOf(StampEnd.class))
          .help(
              "start|end",
              "Which end of its tick a stamp marks (default: end for hour-ending data).");
  public static final Option<Integer> YEAR =
      INPUT
          .option("year", READING, Syntax.whole(0).where(year -> year <= 9999, "a year, or 0"))
          .help(
              "YEAR",
              "Moves all stamps into this year; 0 keeps them (default: for a typical year, or"
                  + " dates that have none).");
  public static final Option<ZoneId> ZONE =
      INPUT
          .option("zone", PATTERNS, Syntax.ZONE)
          .help(
              "ZONE",
              "The calendar's zone, such as Europe/Madrid (default: the stamps' own"
                  + " clock, or UTC).");
  public static final Option<String> KEY =
      INPUT
          .option("key", READING, Syntax.TEXT)
          .help(
              "COL[,COL]|none",
              "The columns that tell cities, meters and the like apart (default: from the"
                  + " data).");
  public static final Option<SeriesRule<String>> ALIAS =
      INPUT
          .option(
              "alias",
              READING,
              Syntax.TEXT
                  .bySeries()
                  .where(
                      rule -> rule.series().isPresent() || rule.value().equals("none"),
                      "TEXT=NAME or none"))
          .repeatable()
          .help(
              "TEXT=NAME|none",
              "Reads a key or a series' name as another; repeatable (default: for those that"
                  + " take turns).");
  public static final Option<String> SPLIT =
      INPUT
          .option("split", READING, Syntax.TEXT)
          .help(
              "COL|none",
              "Events: the column whose values are counted apart (default: from the data).");
  public static final Option<String> SERIES =
      INPUT
          .option("series", READING, Syntax.TEXT)
          .repeatable()
          .help(
              "NAME[,NAME]",
              "The series to mine; * and ? are wildcards (default: all that are"
                  + " measurements).");
  public static final Option<String> EXCLUDE =
      INPUT
          .option("exclude", READING, Syntax.TEXT)
          .repeatable()
          .help("NAME[,NAME]", "Series to leave out.");
  public static final Option<String> NAME_COLUMN =
      INPUT
          .option("name-column", READING, Syntax.TEXT)
          .help("COL", "Long and interval layouts: the column that names the series.");
  public static final Option<String> VALUE_COLUMN =
      INPUT
          .option("value-column", READING, Syntax.TEXT)
          .help("COL", "Long and interval layouts: the column of values or symbols.");
  public static final Option<String> MISSING =
      INPUT
          .option("missing", READING, Syntax.TEXT)
          .repeatable()
          .help("TEXT[,TEXT]", "Cells that mean no reading, besides the usual spellings.");
  public static final Option<SeriesRule<Double>> SENTINEL =
      INPUT
          .option("sentinel", READING, Syntax.NUMBER_OR_NONE.bySeries())
          .repeatable()
          .help(
              "[COL=]NUMBER|none",
              "A code for no reading, such as -999, besides the unmistakable ones; with none,"
                  + " those are readings; repeatable.");
  public static final Option<MarkedCells> MARKS =
      INPUT
          .option("marks", READING, Syntax.oneOf(MarkedCells.class))
          .help("number|text", "What cells such as 80.6# and 12 kWh are (default: numbers).");
  public static final Option<String> SOURCE =
      INPUT
          .option("source", READING, Syntax.TEXT)
          .help(
              "NAME",
              "text, table, or a Spark data source such as parquet, delta or jdbc (default:"
                  + " from the files).");
  public static final Option<Map.Entry<String, String>> SOURCE_OPTION =
      INPUT
          .option("source-option", SECRET, Syntax.ASSIGNMENT)
          .repeatable()
          .help("KEY=VALUE", "An option of the Spark data source. Never recorded.");
  public static final Option<Character> DELIMITER =
      INPUT
          .option("delimiter", READING, Syntax.DELIMITER)
          .help(
              "CHAR",
              "The separator of text files: one character, tab or space (default: from the"
                  + " data).");
  public static final Option<Charset> ENCODING =
      INPUT
          .option("encoding", READING, Syntax.CHARSET)
          .help("NAME", "The encoding of text files (default: from the data).");
  public static final Option<DecimalMark> DECIMAL =
      INPUT
          .option("decimal", READING, Syntax.oneOf(DecimalMark.class))
          .help("point|comma", "The decimal mark (default: from the data).");
  public static final Option<Integer> HEADER_LINE =
      INPUT
          .option("header-line", READING, Syntax.whole(0))
          .help("N", "The line of the column names, or 0 for none (default: from the data).");
  public static final Option<Integer> DATA_LINE =
      INPUT
          .option("data-line", READING, Syntax.whole(1))
          .help("N", "The line of the first row of data (default: from the data).");
  public static final Option<String> SHEET =
      INPUT
          .option("sheet", READING, Syntax.TEXT)
          .help("NAME|N", "The one sheet of a workbook to read (default: all that hold tables).");
  public static final Option<Amount> STEP =
      INPUT
          .option("step", PATTERNS, Syntax.STEP)
          .help("DURATION", "The finest unit of time (default: the usual gap between readings).");
  public static final Option<Amount> JITTER =
      INPUT
          .option("jitter", READING, Syntax.LENGTH_OR_ZERO)
          .help(
              "DURATION",
              "A stamp this much early counts as on time, or 0 (default: from the data).");
  public static final Option<SeriesRule<Aggregate>> AGGREGATE =
      INPUT
          .option("aggregate", PATTERNS, Syntax.oneOf(Aggregate.class).bySeries())
          .repeatable()
          .byDefault(SeriesRule.forAll(Aggregate.MEAN))
          .help(
              "[SERIES=]NAME",
              "mean, sum, total, count, min, max, first, last, mode or direction, for readings"
                  + " that share a tick; a total is 0 with none; repeatable (default: mean;"
                  + " mode for text; total for lines of amounts).");
  public static final Option<Amount> FILL =
      INPUT
          .option("fill", PATTERNS, Syntax.LENGTH_OR_ZERO)
          .byDefault(Amount.of(0))
          .help("LENGTH", "Carry the last symbol over gaps up to this long (default: 0).");
  public static final Option<SeriesRule<SymbolMethod>> SYMBOLIZE =
      INPUT
          .option(
              "symbolize",
              READING,
              Syntax.of(SymbolMethod::parse).bySeries(SymbolMethod::isNamedBy))
          .repeatable()
          .byDefault(SeriesRule.forAll(SymbolMethod.AUTO))
          .help(
              "[SERIES=]METHOD",
              "auto, none, values, spells, quantile:N, sax:N, width:N or cuts:A,B[:NAMES];"
                  + " repeatable.");
  public static final Option<SeriesRule<Transform>> TRANSFORM =
      INPUT
          .option("transform", READING, Syntax.oneOf(Transform.class).bySeries())
          .repeatable()
          .help(
              "[SERIES=]NAME",
              "auto, none, detrend, ratio, difference or residual, before values are cut;"
                  + " repeatable (default: auto, or none if a granule or a threshold is"
                  + " given).");
  public static final Option<SeriesRule<Amount>> LAG =
      INPUT
          .option(
              "lag",
              PATTERNS,
              Syntax.LENGTH
                  .bySeries()
                  .where(
                      rule -> rule.series().isPresent(), "a series and a length, as in heat=14d"))
          .repeatable()
          .help(
              "SERIES=LENGTH",
              "Move a series later, so that patterns can hold a delay; repeatable.");
  public static final Option<Boolean> ACROSS_KEYS =
      INPUT.flag("across-keys", PATTERNS, "Let a pattern span several keys.");

  public static final Option<List<Amount>> CYCLE =
      SEASONS
          .option("cycle", READING, Syntax.LENGTH.list())
          .help(
              "1y|1mo|1w|1d|N",
              "The cycles to look for, with commas between; the other defaults come from the"
                  + " first (default: those that the data has).");
  public static final Option<String> HOLIDAYS =
      SEASONS
          .option("holidays", READING, Syntax.TEXT)
          .help(
              "CODE|FILE",
              "Name the holidays: a country or region such as US or DE-BY, or a file of dates"
                  + " and names.");
  public static final Option<List<Amount>> GRANULE =
      SEASONS
          .option("granule", PATTERNS, Syntax.LENGTH.list())
          .help(
              "LENGTH",
              "The unit in which patterns are looked for: ticks (24) or a duration (1d).");
  public static final Option<Amount> MAX_PERIOD =
      SEASONS
          .option("max-period", PATTERNS, Syntax.LENGTH_OR_SHARE)
          .help(
              "LENGTH",
              "The longest step between occurrences in a season: granules (7), a share (0.4%)"
                  + " or a duration (90d).");
  public static final Option<Amount> MIN_DENSITY =
      SEASONS
          .option("min-density", PATTERNS, Syntax.LENGTH_OR_SHARE)
          .help("LENGTH", "The fewest occurrences in a season.");
  public static final Option<AmountRange> DISTANCE =
      SEASONS
          .option("distance", PATTERNS, Syntax.RANGE)
          .help("MIN..MAX", "How far apart neighbouring seasons are.");
  public static final Option<Integer> MIN_SEASONS =
      SEASONS
          .option("min-seasons", PATTERNS, Syntax.whole(1))
          .help("N", "The fewest seasons of a pattern.");

  public static final Option<Integer> MAX_LENGTH =
      SEARCH
          .option("max-length", PATTERNS, Syntax.whole(0))
          .byDefault(3)
          .help(
              "K",
              "The most events in a pattern, or 0 for no limit (default: 3; an automatic run"
                  + " chooses its own).");
  public static final Option<Amount> EPSILON =
      SEARCH
          .option("epsilon", PATTERNS, Syntax.LENGTH_OR_ZERO)
          .help("LENGTH", "The tolerance of relations, in ticks or as a duration (default: 0).");
  public static final Option<Amount> MIN_OVERLAP =
      SEARCH
          .option("min-overlap", PATTERNS, Syntax.LENGTH)
          .help("LENGTH", "The shortest overlap that counts (default: 1 tick).");
  public static final Option<Algorithm> ALGORITHM =
      SEARCH
          .option("algorithm", PATTERNS, Syntax.oneOf(Algorithm.class))
          .byDefault(Algorithm.EXACT)
          .help("NAME", "exact, or approximate for related series only (default: exact).");
  public static final Option<MinNmi> MIN_NMI =
      SEARCH
          .option("min-nmi", PATTERNS, Syntax.of(MinNmi::parse))
          .help("X|top:P%|bound", "Which pairs of series are related (default: top:50%).");
  public static final Option<List<Pruning>> PRUNING =
      SEARCH
          .option("pruning", CANDIDATES, Syntax.someOf(Pruning.class))
          .byDefault(List.of(Pruning.values()))
          .help(
              "LIST",
              "all, none, or some of max-season, transitivity and season-bound (default:"
                  + " all).");
  public static final Option<Plan> PLAN =
      SEARCH
          .option("plan", METHOD, Syntax.oneOf(Plan.class))
          .byDefault(Plan.AUTO)
          .help("NAME", "auto, broadcast or partitioned (default: auto).");
  public static final Option<Integer> MAX_CANDIDATES =
      SEARCH
          .option("max-candidates", METHOD, Syntax.whole(1))
          .help(
              "N",
              "Stop if a level has more candidates (default: 5,000,000; ten times that on the"
                  + " last level).");
  public static final Option<Integer> MAX_OCCURRENCES =
      SEARCH
          .option("max-occurrences", METHOD, Syntax.whole(1))
          .help(
              "N",
              "Stop if a task must hold more occurrences of one pattern (default:"
                  + " 1,000,000).");

  /** The search skips the longest patterns that this leaves out. */
  public static final Option<String> INVOLVING =
      RESULT
          .option("involving", PATTERNS, Syntax.TEXT)
          .repeatable()
          .help("SERIES|EVENT", "Only patterns with one of these series or events.");

  public static final Option<Integer> MIN_LENGTH =
      RESULT
          .option("min-length", SELECTION, Syntax.whole(1))
          .help("K", "Only patterns of at least this many events.");
  public static final Option<Boolean> DISTINCT_SERIES =
      RESULT.flag("distinct-series", SELECTION, "Only patterns in which no series comes twice.");
  public static final Option<Double> MIN_STRENGTH =
      RESULT
          .option("min-strength", SELECTION, Syntax.number(-1, 1))
          .help("X", "Only patterns at least this strong.");
  public static final Option<Double> MIN_LIFT =
      RESULT
          .option("min-lift", SELECTION, Syntax.number(0, 1e9))
          .help("X", "Only patterns with at least this lift.");
  public static final Option<Boolean> CLOSED =
      RESULT.flag(
          "closed",
          SELECTION,
          "Only patterns that no longer pattern with the same support contains.");
  public static final Option<Boolean> MAXIMAL =
      RESULT.flag("maximal", SELECTION, "Only patterns that no longer pattern contains.");
  public static final Option<Integer> TOP =
      RESULT
          .option("top", SELECTION, Syntax.whole(1))
          .help("K", "Only the K strongest of what the other filters leave.");
  public static final Option<Integer> SHUFFLES =
      RESULT
          .option("shuffles", METHOD, Syntax.whole(0))
          .help(
              "N",
              "Mine N shuffles of the data too, and give each pattern a p-value; 0.05 needs"
                  + " 19.");
  public static final Option<Integer> SEED =
      RESULT
          .option("seed", METHOD, Syntax.whole(0))
          .help("N", "The seed of the shuffles (default: 1).");
  public static final Option<Boolean> OCCURRENCES =
      RESULT.flag("occurrences", METHOD, "Also write when each pattern occurred.");
  public static final Option<Told> FINDINGS =
      RESULT
          .option("findings", METHOD, Syntax.oneOf(Told.class))
          .help("all|none", "With none, only the patterns are mined and written (default: all).");
  public static final Option<Horizon> EXPECTED =
      RESULT
          .option("expected", METHOD, Syntax.of(Horizon::parse))
          .help(
              "[all,]DURATION",
              "Also write each series' expected values for this long after the data; with all,"
                  + " for the data's own ticks too.");
  public static final Option<Format> FORMAT =
      RESULT
          .option("format", METHOD, Syntax.oneOf(Format.class))
          .byDefault(Format.CSV)
          .help("NAME", "csv, json or parquet (default: csv).");
  public static final Option<Boolean> OVERWRITE =
      RESULT.flag("overwrite", CALL, "Replace an earlier result, once the new one is complete.");
  public static final Option<String> CHECKPOINT =
      RESULT
          .option("checkpoint", CALL, Syntax.TEXT)
          .help("DIR", "Keep each finished level here, and resume from those that are.");

  private Options() {}

  public static List<Option<?>> all() {
    return List.copyOf(Option.DECLARED.values());
  }

  /** The option of this name, with or without its dashes. */
  public static Option<?> named(String name) {
    Option<?> option = Option.DECLARED.get(name.startsWith("--") ? name.substring(2) : name);
    if (option == null) {
      throw Refusal.of(
          "There is no setting %s. Settings are named like the flags of 'stpm mine --help'.",
          Words.quote(name));
    }
    return option;
  }
}
