package io.stpm.input.table;

import io.stpm.core.Words;
import java.util.Arrays;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * All that the names of columns are taken to say. Values come first: a name only decides between
 * readings that they allow. A name is as {@link Words#plainName} gives it, unless it is called
 * written.
 */
public enum Lexicon {
  /** That of a column whose header was blank or absent. */
  PLACEHOLDER("column \\d+"),

  /** A name that says nothing but that. */
  THE_TIME("date|date ?time|time ?stamp|time"),
  TIME(
      "(.* )?(date|time|datetime|timestamp|stamp|epoch|datum|dato|fecha|data|zeit|zeitstempel|tarih"
          + "|horodate|y{4}m{2}(d{2})?|дата|年月日|日付|日期|날짜|일시)"
          + "( (utc|gmt|local|cet cest|s|ms|us|ns|id|key|start|end))?|ts|dt|ds|unix.*"),
  TICK("t|tick|step"),
  /** One that may hold whole dates, or a part of them. */
  CALENDAR_UNIT("year|quarter|month|week|day|period|jahr"),
  YEAR("year|yr|yy|yyyy|jahr|jaar|a[nñ]o|anno|ann[ée]e|år|rok|год|年|(iso|epi|mmwr) ?year"),
  /** Only this makes a year of two digits. */
  SHORT_YEAR("yy"),
  QUARTER("quarter|qtr|quartal|kwartaal|kvartal|trimestre"),
  MONTH("month|mon|mo|mnth|mm|monat|maand|m[eê]s|mese|mois|månad|måned|месяц|月"),
  WEEK(
      "week|wk|woche|kw|semana|semaine|settimana|vecka|uke|(iso|epi|mmwr) ?week"
          + "|week (no|num|number|of year)"),
  /** What stands for one of these three beside its number. */
  PERIOD_LETTER("|[qtkmwsvu]|kv|кв"),
  DAY("day|dd|dy|tag|dag|d[ií]a|jour|giorno|день|日|day of month"),
  /** It is as often the name of a weekday. */
  DAY_OR_WEEKDAY("day"),
  DAY_OF_YEAR("do ?y|day ?of ?(the ?)?year|[jy]day|julian( day)?"),
  HOUR(
      "hour|hr|hh|hhmm|time|stunde|uur|h?ora|heure|godzina|час|時|hour ?(of day|ending)"
          + "|time of day|time interval"),
  /** Only the values tell which, if any: He may be helium. */
  PART_OF_A_TIME("he|interval|mtu|period"),
  PERIOD_OF_DAY("((settlement|trading) ?)?(period|interval)|sp|isp|ptu|half ?hour"),
  MINUTE("minutes?|min|mm|mn|mi"),
  SECOND("second|sec|ss"),
  /** What else stands beside the number of an hour or a period, a day or a month in a header. */
  BESIDE_HOUR("|h|he|hh"),
  BESIDE_PERIOD("p"),
  BESIDE_DAY("|d|value"),
  BESIDE_MONTH("|m|value"),
  /** Of a stamp that marks the end of its reading. */
  ENDING("(hour|period|interval) ?end(ing)?( .*)?|he|.* end"),
  START("(start|begin|from)( ?(time|date|at))?"),
  END("(end|stop|to|until)( ?(time|date|at))?"),
  RESTATED_CALENDAR(
      anywhere(
          "seasons?|quarter|qtr|year|yr|month|mnth|mon|week|wk|weekday|weekend|day|dow|doy"
              + "|dayofweek|dayofyear|hour|hr|minute")),
  /** Its states only restate the calendar, whatever they are. */
  CALENDAR_STATE(
      "(.* )?((working|week|work|holi|school ?)?days?|weekend|seasons?|quarter|month)"
          + "( type| flag| name)?"),
  /** Of a state that can only hold by day, or by night, as "clear-night" can. */
  BY_DAY_OR_NIGHT(".+ (day|night)"),
  /** In a header whose lines are labelled. */
  TITLE_LINE("title|name|series( name)?|description"),
  UNIT_LINE("units?( of measure)?"),

  KEY(
      "(city|location|station|site|region|country|meter|sensor|device|store|building|host)"
          + "( (id|name|code))?"),
  /** One that needs more than its name to be taken for a key. */
  POSSIBLE_KEY(
      "(machine|asset|patient|subject|vehicle|turbine|plant|well|node|logger|probe|gauge|buoy|room"
          + "|ticker|county|branch|shop)( (id|name|code|no))?|.+ id"),
  SERIES_NAME(
      "(series|variable|metric|parameter|indicator|measure|measurement|signal|tag|channel|element)"
          + "( (id|name|code))?|name"),
  /** It names series as often as it names people. */
  NAME("name"),
  /** A key that may be a number. */
  KEY_CODE(".* (id|code)"),
  VALUE("value|val|reading|symbol|state|obs value"),
  /** A value, or a place. */
  STATE("state"),
  ROW_ID("(.* )?(id|uuid|guid)|index|idx|no|nr|row( (no|number|num))?|unnamed 0"),
  /** Its numbers only tell which thing or place is meant. */
  IDENTIFIER(
      "(.* )?(id|uuid|guid|key|no|nr|num|number|code|zip|zipcode|postcode|postal|plz|phone|lat|lon"
          + "|lng|latitude|longitude|easting|northing|coordinate|coord)|[xy]( coord.*)?"
          + "|invoice|order|ticket|transaction|receipt|case|incident"),
  /** Its numbers sort things into groups. */
  GROUP(
      "(.* )?(outlet|zone|plot|lane|age|dept|department|fips|group|sector|district|area|line|unit|item)"),
  /** Its numbers stand for classes. */
  CLASS("(.* )?(type|typ|tipo|category|code|kind)( wmo code)?|class|klasse|classe"),

  /** It adds up over events, as the price of one item does not. */
  AMOUNT(
      anywhere(
          "amount|amt|total|quantity|qty|sales|revenue|cost|fare|tip|paid|payment|spend|profit"
              + "|units|betrag|menge|umsatz|importe|montant|injured|killed|casualties")),
  /** A count adds up too, but is as often a reading of its own. */
  COUNT(
      anywhere(
          "counts?|passengers|visitors|visits|cases|deaths|volume|anzahl|aantal|antal|cantidad|nombre"
              + " de")),
  PRICE(anywhere("price|preis|prix|precio|msrp|fee|salary")),
  /** A mean, a ratio or a score, which does not add up though it may be named for what does. */
  RATE(
      anywhere(
          "per|rate|ratio|share|percent|pct|mean|avg|average|median|index|score|rating|rank|level")),
  TOTAL(
      "(.* )?(annual|total|sum|mean|average|avg|summe|(ins)?gesamt|totaal|totale|итого|всего|合計)"),
  DIRECTION(
      anywhere(
          "wind ?(dir|direction|deg|bearing)|wdir|wd|mwd|ddvec|dd|drct|windrichtung|direction|dir")),
  /** An error bar, or a count of observations. */
  PRECISION(anywhere("unc|uncertainty|st ?dev|(std|standard) (err|error)|n ?obs")),
  QUALITY(
      "flags?|.*(品質|均質|現象なし).*|(?!.*(air|water|sleep) quality)"
          + anywhere(
              "qn|qa|qc|qf|qual|quality|qualitaets\\w*|qualität|qualité|kvalitet|kwaliteit|calidad"
                  + "|([mqs]|fill|gap|error|data|status) ?flag"));

  private static final Pattern ABOUT_ANOTHER =
      Pattern.compile("(.+?) ?(flags?|cd|code|status|attributes|q|qc)|(?:q|flag) (.+)");

  private static final Pattern UNIT =
      Pattern.compile(
          "(?i)[(\\[].*[)\\]]|.*(°|%|\\w/\\w).*|deg.*|(sq )?[kcm]?m[23²³]?|[hk]?pa|mbar|mb"
              + "|[kmg]?wh?|m?v|s|sec|min|hours|days|k?g|l|pp[mb]|ft|in|mph|kts?|eur|usd|gbp"
              + "|celsius|percent|tonnes");

  private static final String GRAMMAR =
      "(?i)the|is|are|be|was|were|this|these|that|with|have|has|been|should|may|please";

  private final Pattern names;

  Lexicon(String names) {
    this.names = Pattern.compile(names);
  }

  private static String anywhere(String words) {
    return "(.* )?(" + words + ")( .*)?";
  }

  public boolean names(String name) {
    return names.matcher(name).matches();
  }

  /** The plain name of a text without its digits: "hour" for Hour_3. */
  public static String wordsOf(String written) {
    return Words.plainName(written.replaceAll("\\d", " "));
  }

  /** Whether its cells tell things apart. */
  public static boolean namesAThing(String name) {
    return Stream.of(KEY, POSSIBLE_KEY, GROUP, IDENTIFIER).anyMatch(meaning -> meaning.names(name));
  }

  /** Whether its numbers would be anything but a part of a time. */
  public static boolean namesAThingOrAnAmount(String name) {
    return namesAThing(name) || AMOUNT.names(name) || CLASS.names(name);
  }

  /** Whether it tells how good the readings are, perhaps those of one other column. */
  public static boolean isQuality(String name, Predicate<String> isColumn) {
    Matcher about = ABOUT_ANOTHER.matcher(name);
    return QUALITY.names(name)
        || (about.matches()
            && isColumn.test(about.group(1) != null ? about.group(1) : about.group(2)));
  }

  /** The name without the words that tell a minimum from a maximum or a mean. */
  public static String stem(String written) {
    return Words.plainName(written)
        .replaceAll("(min|max|mean|avg|\\b(average|minimum|maximum|low|high))\\b", "")
        .replace(" ", "");
  }

  /** Whether it stands for a quantity, though in small letters it would be a tick or a number. */
  public static boolean isSymbol(String written) {
    return written.equals("T") || written.equals("NO");
  }

  public static boolean isUnit(String written) {
    return UNIT.matcher(written).matches();
  }

  /** Whether it is an agency's code for a series, such as A3349335T. */
  public static boolean isCode(String written) {
    return written.matches("(?=.*\\d{3})[A-Z][A-Z\\d_]+");
  }

  /** Whether it counts what a reading is the mean of, as "#days" does. */
  public static boolean countsReadings(String written) {
    return written.matches("(?i)# ?(days|obs\\w*|samples)");
  }

  /** Without what programs put around a name that is a time: X2001, or 2001 [YR2001]. */
  public static String bareTime(String written) {
    return written.replaceFirst("^[XYFd_](?=\\d)| \\[YR\\d{4}]$", "");
  }

  /** Whether it reads like a sentence. */
  public static boolean isProse(String text) {
    // In capitals, IS and BE are countries.
    Predicate<String> grammar = word -> word.matches("[A-Za-z][a-z]+") && word.matches(GRAMMAR);
    Stream<String> words = Arrays.stream(text.split("[\\s,.;:#]+", -1));
    return words.filter(grammar).map(Words::folded).distinct().count() >= 2;
  }
}
