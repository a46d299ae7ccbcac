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
import io.stpm.core.settings.Choices.Algorithm;
import io.stpm.core.settings.Choices.DecimalMark;
import io.stpm.core.settings.Choices.Format;
import io.stpm.core.settings.Choices.MarkedCells;
import io.stpm.core.settings.Choices.Plan;
import io.stpm.core.settings.Choices.Pruning;
import io.stpm.core.settings.Choices.StampEnd;
import io.stpm.core.settings.Choices.Told;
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
      Option.ofTable("layout", "NAME", READING, Syntax.oneOf(Layout.class))
          .help("wide, long, across, events, intervals or sequences (default: from the data).");
  public static final Option<String> TIME =
      Option.ofTable("time", "COL[,COL]|none", READING, Syntax.TEXT)
          .with(Option.Arity.MANY)
          .help("The time column or columns (default: from the data).");
  public static final Option<TimeFormat> TIME_FORMAT =
      Option.ofTable("time-format", "FORMAT", READING, Syntax.of(TimeFormat::parse))
          .help(
              "A name such as day-first, month-first, epoch-seconds, year-month or number, or a"
                  + " pattern such as 'dd.MM.yyyy HH:mm'.");
  public static final Option<StampEnd> STAMPS =
      Option.ofTable("stamps", "start|end", READING, Syntax.oneOf(StampEnd.class))
          .help("Which end of its tick a stamp marks (default: end for hour-ending data).");
  public static final Option<Integer> YEAR =
      Option.ofTable("year", "YEAR", READING, Syntax.YEAR)
          .help(
              "Moves all stamps into this year; 0 keeps them (default: for a typical year, or dates"
                  + " that have none).");
  public static final Option<ZoneId> ZONE =
      Option.ofTable("zone", "ZONE", PATTERNS, Syntax.ZONE)
          .help(
              "The calendar's zone, such as Europe/Madrid (default: the stamps' own clock, or"
                  + " UTC).");
  public static final Option<String> KEY =
      Option.ofTable("key", "COL[,COL]|none", READING, Syntax.TEXT)
          .help(
              "The columns that tell cities, meters and the like apart (default: from the data).");
  public static final Option<SeriesRule<String>> ALIAS =
      Option.ofMany(INPUT, "alias", "TEXT=NAME|none", READING, Syntax.RENAMING)
          .help(
              "Reads a key or a series' name as another; repeatable (default: for those that take"
                  + " turns).");
  public static final Option<String> SPLIT =
      Option.ofTable("split", "COL|none", READING, Syntax.TEXT)
          .help("Events: the column whose values are counted apart (default: from the data).");
  public static final Option<String> SERIES =
      Option.ofMany(INPUT, "series", "NAME[,NAME]", READING, Syntax.TEXT)
          .help("The series to mine; * and ? are wildcards (default: all that are measurements).");
  public static final Option<String> EXCLUDE =
      Option.ofMany(INPUT, "exclude", "NAME[,NAME]", READING, Syntax.TEXT)
          .help("Series to leave out.");
  public static final Option<String> NAME_COLUMN =
      Option.ofTable("name-column", "COL", READING, Syntax.TEXT)
          .help("Long and interval layouts: the column that names the series.");
  public static final Option<String> VALUE_COLUMN =
      Option.ofTable("value-column", "COL", READING, Syntax.TEXT)
          .help("Long and interval layouts: the column of values or symbols.");
  public static final Option<String> MISSING =
      Option.ofMany(INPUT, "missing", "TEXT[,TEXT]", READING, Syntax.TEXT)
          .help("Cells that mean no reading, besides the usual spellings.");
  public static final Option<SeriesRule<Double>> SENTINEL =
      Option.ofMany(INPUT, "sentinel", "[COL=]NUMBER|none", READING, Syntax.SENTINEL)
          .help(
              "A code for no reading, such as -999, besides the unmistakable ones; with none, those"
                  + " are readings; repeatable.");
  public static final Option<MarkedCells> MARKS =
      Option.ofTable("marks", "number|text", READING, Syntax.oneOf(MarkedCells.class))
          .help("What cells such as 80.6# and 12 kWh are (default: numbers).");
  public static final Option<String> SOURCE =
      Option.of(INPUT, "source", "NAME", READING, Syntax.TEXT)
          .help(
              "text, table, or a Spark data source such as parquet, delta or jdbc (default: from"
                  + " the files).");
  public static final Option<Map.Entry<String, String>> SOURCE_OPTION =
      Option.ofMany(INPUT, "source-option", "KEY=VALUE", SECRET, Syntax.ASSIGNMENT)
          .help("An option of the Spark data source. Never recorded.");
  public static final Option<Character> DELIMITER =
      Option.ofTable("delimiter", "CHAR", READING, Syntax.DELIMITER)
          .help(
              "The separator of text files: one character, tab or space (default: from the data).");
  public static final Option<Charset> ENCODING =
      Option.ofTable("encoding", "NAME", READING, Syntax.CHARSET)
          .help("The encoding of text files (default: from the data).");
  public static final Option<DecimalMark> DECIMAL =
      Option.ofTable("decimal", "point|comma", READING, Syntax.oneOf(DecimalMark.class))
          .help("The decimal mark (default: from the data).");
  public static final Option<Integer> HEADER_LINE =
      Option.ofTable("header-line", "N", READING, Syntax.whole(0))
          .help("The line of the column names, or 0 for none (default: from the data).");
  public static final Option<Integer> DATA_LINE =
      Option.ofTable("data-line", "N", READING, Syntax.whole(1))
          .help("The line of the first row of data (default: from the data).");
  public static final Option<String> SHEET =
      Option.ofTable("sheet", "NAME|N", READING, Syntax.TEXT)
          .help("The one sheet of a workbook to read (default: all that hold tables).");
  public static final Option<Amount> STEP =
      Option.of(INPUT, "step", "DURATION", PATTERNS, Syntax.STEP)
          .help("The finest unit of time (default: the usual gap between readings).");
  public static final Option<Amount> JITTER =
      Option.ofTable("jitter", "DURATION", READING, Syntax.LENGTH_OR_ZERO)
          .help("A stamp this much early counts as on time, or 0 (default: from the data).");
  public static final Option<SeriesRule<Aggregate>> AGGREGATE =
      Option.ofMany(INPUT, "aggregate", "[SERIES=]NAME", PATTERNS, Syntax.ruleOf(Aggregate.class))
          .byDefault(SeriesRule.forAll(Aggregate.MEAN))
          .help(
              "mean, sum, total, count, min, max, first, last, mode or direction, for readings that"
                  + " share a tick; a total is 0 with none; repeatable (default: mean; mode for"
                  + " text; total for lines of amounts).");
  public static final Option<Amount> FILL =
      Option.of(INPUT, "fill", "LENGTH", PATTERNS, Syntax.LENGTH_OR_ZERO)
          .byDefault(Amount.of(0))
          .help("Carry the last symbol over gaps up to this long (default: 0).");
  public static final Option<SeriesRule<SymbolMethod>> SYMBOLIZE =
      Option.ofMany(INPUT, "symbolize", "[SERIES=]METHOD", READING, Syntax.METHOD_BY_SERIES)
          .byDefault(SeriesRule.forAll(SymbolMethod.AUTO))
          .help(
              "auto, none, values, spells, quantile:N, sax:N, width:N or cuts:A,B[:NAMES];"
                  + " repeatable.");
  public static final Option<SeriesRule<Transform>> TRANSFORM =
      Option.ofMany(INPUT, "transform", "[SERIES=]NAME", READING, Syntax.ruleOf(Transform.class))
          .help(
              "auto, none, detrend, ratio, difference or residual, before values are cut;"
                  + " repeatable (default: auto, or none if a granule or a threshold is given).");
  public static final Option<SeriesRule<Amount>> LAG =
      Option.ofMany(INPUT, "lag", "SERIES=LENGTH", PATTERNS, Syntax.DELAY)
          .help("Move a series later, so that patterns can hold a delay; repeatable.");
  public static final Option<Boolean> ACROSS_KEYS =
      INPUT.flag(
          "across-keys", PATTERNS, "Let a pattern span keys, and seek links between over 2,000.");

  public static final Option<List<Amount>> CYCLE =
      Option.of(SEASONS, "cycle", "1y|1mo|1w|1d|N", READING, Syntax.LENGTH.list())
          .help(
              "The cycles to look for, with commas between; the other defaults come from the first"
                  + " (default: those that the data has).");
  public static final Option<String> HOLIDAYS =
      Option.of(SEASONS, "holidays", "CODE|FILE", READING, Syntax.TEXT)
          .help(
              "Name the holidays: a country or region such as US or DE-BY, or a file of dates and"
                  + " names.");
  public static final Option<List<Amount>> GRANULE =
      Option.of(SEASONS, "granule", "LENGTH", PATTERNS, Syntax.LENGTH.list())
          .help("The unit in which patterns are looked for: ticks (24) or a duration (1d).");
  public static final Option<Amount> MAX_PERIOD =
      Option.of(SEASONS, "max-period", "LENGTH", PATTERNS, Syntax.LENGTH_OR_SHARE)
          .help(
              "The longest step between occurrences in a season: granules (7), a share (0.4%) or a"
                  + " duration (90d).");
  public static final Option<Amount> MIN_DENSITY =
      Option.of(SEASONS, "min-density", "LENGTH", PATTERNS, Syntax.LENGTH_OR_SHARE)
          .help("The fewest occurrences in a season.");
  public static final Option<AmountRange> DISTANCE =
      Option.of(SEASONS, "distance", "MIN..MAX", PATTERNS, Syntax.RANGE)
          .help("How far apart neighbouring seasons are.");
  public static final Option<Integer> MIN_SEASONS =
      Option.of(SEASONS, "min-seasons", "N", PATTERNS, Syntax.whole(1))
          .help("The fewest seasons of a pattern.");

  public static final Option<Integer> MAX_LENGTH =
      Option.of(SEARCH, "max-length", "K", PATTERNS, Syntax.whole(0))
          .byDefault(3)
          .help(
              "The most events in a pattern, or 0 for no limit (default: 3; an automatic run"
                  + " chooses its own).");
  public static final Option<Amount> EPSILON =
      Option.of(SEARCH, "epsilon", "LENGTH", PATTERNS, Syntax.LENGTH_OR_ZERO)
          .help("The tolerance of relations, in ticks or as a duration (default: 0).");
  public static final Option<Amount> MIN_OVERLAP =
      Option.of(SEARCH, "min-overlap", "LENGTH", PATTERNS, Syntax.LENGTH)
          .help("The shortest overlap that counts (default: 1 tick).");
  public static final Option<Algorithm> ALGORITHM =
      Option.of(SEARCH, "algorithm", "NAME", PATTERNS, Syntax.oneOf(Algorithm.class))
          .byDefault(Algorithm.EXACT)
          .help("exact, or approximate for related series only (default: exact).");
  public static final Option<MinNmi> MIN_NMI =
      Option.of(SEARCH, "min-nmi", "X|top:P%|bound", PATTERNS, Syntax.of(MinNmi::parse))
          .help("Which pairs of series are related (default: top:50%).");
  public static final Option<List<Pruning>> PRUNING =
      Option.of(SEARCH, "pruning", "LIST", CANDIDATES, Syntax.someOf(Pruning.class))
          .byDefault(List.of(Pruning.values()))
          .help("all, none, or some of max-season, transitivity and season-bound (default: all).");
  public static final Option<Plan> PLAN =
      Option.of(SEARCH, "plan", "NAME", METHOD, Syntax.oneOf(Plan.class))
          .byDefault(Plan.AUTO)
          .help("auto, broadcast or partitioned (default: auto).");
  public static final Option<Integer> MAX_CANDIDATES =
      Option.of(SEARCH, "max-candidates", "N", METHOD, Syntax.whole(1))
          .help(
              "Stop if a round has more candidates (default: 5,000,000; ten times that on the last"
                  + " round).");
  public static final Option<Integer> MAX_OCCURRENCES =
      Option.of(SEARCH, "max-occurrences", "N", METHOD, Syntax.whole(1))
          .help("Stop if a task must hold more occurrences of one pattern (default: 1,000,000).");

  /** The search skips the longest patterns that this leaves out. */
  public static final Option<String> INVOLVING =
      Option.ofMany(RESULT, "involving", "SERIES|EVENT", PATTERNS, Syntax.TEXT)
          .help("Only patterns with one of these series or events.");

  public static final Option<Integer> MIN_LENGTH =
      Option.of(RESULT, "min-length", "K", SELECTION, Syntax.whole(1))
          .help("Only patterns of at least this many events.");
  public static final Option<Boolean> DISTINCT_SERIES =
      RESULT.flag("distinct-series", SELECTION, "Only patterns in which no series comes twice.");
  public static final Option<Double> MIN_STRENGTH =
      Option.of(RESULT, "min-strength", "X", SELECTION, Syntax.number(-1, 1))
          .help("Only patterns at least this strong.");
  public static final Option<Double> MIN_LIFT =
      Option.of(RESULT, "min-lift", "X", SELECTION, Syntax.number(0, 1e9))
          .help("Only patterns with at least this lift.");
  public static final Option<Boolean> CLOSED =
      RESULT.flag(
          "closed",
          SELECTION,
          "Only patterns that no longer pattern with the same support contains.");
  public static final Option<Boolean> MAXIMAL =
      RESULT.flag("maximal", SELECTION, "Only patterns that no longer pattern contains.");
  public static final Option<Integer> TOP =
      Option.of(RESULT, "top", "K", SELECTION, Syntax.whole(1))
          .help("Only the K strongest of what the other filters leave.");
  public static final Option<Integer> SHUFFLES =
      Option.of(RESULT, "shuffles", "N", METHOD, Syntax.whole(0))
          .help("Mine N shuffles of the data too, and give each pattern a p-value; 0.05 needs 19.");
  public static final Option<Integer> SEED =
      Option.of(RESULT, "seed", "N", METHOD, Syntax.whole(0))
          .help("The seed of the shuffles (default: 1).");
  public static final Option<Boolean> OCCURRENCES =
      RESULT.flag("occurrences", METHOD, "Also write when each pattern occurred.");
  public static final Option<Told> FINDINGS =
      Option.of(RESULT, "findings", "all|none", METHOD, Syntax.oneOf(Told.class))
          .help("With none, only the patterns are mined and written (default: all).");

  public static final Option<Horizon> EXPECTED =
      Option.of(RESULT, "expected", "[all,]DURATION", METHOD, Syntax.of(Horizon::parse))
          .help(
              "Also write each series' expected values for this long after the data; with all, for"
                  + " the data's own ticks too.");
  public static final Option<Format> FORMAT =
      Option.of(RESULT, "format", "NAME", METHOD, Syntax.oneOf(Format.class))
          .byDefault(Format.CSV)
          .help("csv, json or parquet (default: csv).");
  public static final Option<Boolean> OVERWRITE =
      RESULT.flag("overwrite", CALL, "Replace an earlier result, once the new one is complete.");
  public static final Option<String> CHECKPOINT =
      Option.of(RESULT, "checkpoint", "DIR", CALL, Syntax.TEXT)
          .help("Keep each finished round here, and resume from those that are.");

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
