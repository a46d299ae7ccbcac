package io.stpm.input.table;

import io.stpm.core.Words;
import java.util.Arrays;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The meanings that the names of columns can have, each with the pattern of such names. Values come
 * first: a name only decides between interpretations that the values allow. Names are matched as
 * {@link Words#plainName} gives them, except for parameters called {@code written}.
 */
public enum Lexicon {
  /** The name given to a column whose header was blank or absent. */
  PLACEHOLDER("column \\d+"),

  /** A name that says "the time" and nothing else, and so wins over other names of times. */
  THE_TIME("date|date ?time|time ?stamp|time"),
  TIME(
      "(.* )?(date|time|datetime|timestamp|stamp|epoch|datum|dato|fecha|data|zeit|zeitstempel|tarih"
          + "|horodate|y{4}m{2}(d{2})?|дата|年月日|日付|日期|날짜|일시)"
          + "( (utc|gmt|local|cet cest|s|ms|us|ns|id|key|start|end))?|ts|dt|ds|unix.*"),
  TICK("t|tick|step"),
  /** What a seller sets, in order to move something else. */
  LEVER("(.* )?(price|discount|promo(tion)?|advert(ising)?|ads?|marketing|campaign)( .*)?"),
  /** The weather, which people heed and which does not heed them. */
  WEATHER(
      "(.* )?(t?(a?temp(eratur[ea]?)?)(min|max|mean|avg)?|t(min|max|mean|avg|2m)|rain(fall)?|precip(itation)?|prcp"
          + "|snow(fall)?|wind(speed)?|wd|wspm|hum(idity)?|rh|dewp?(oint)?|pres(sure)?|clouds?|sun(shine)?|solar|radiation|weather(sit)?)("
          + " .*)?"),
  /** A unit of the calendar, whose column may hold whole dates or one part of them. */
  CALENDAR_UNIT("year|quarter|month|week|day|period|jahr"),
  YEAR("year|yr|yy|yyyy|jahr|jaar|a[nñ]o|anno|ann[ée]e|år|rok|год|年|(iso|epi|mmwr) ?year"),
  /** The only name under which numbers of two digits are taken for years. */
  SHORT_YEAR("yy"),
  QUARTER("quarter|qtr|quartal|kwartaal|kvartal|trimestre"),
  MONTH("month|mon|mo|mnth|mm|monat|maand|m[eê]s|mese|mois|månad|måned|месяц|月"),
  WEEK(
      "week|wk|woche|kw|semana|semaine|settimana|vecka|uke|(iso|epi|mmwr) ?week"
          + "|week (no|num|number|of year)"),
  /** The letter, if any, that stands for a quarter, a month or a week beside its number. */
  PERIOD_LETTER("|[qtkmwsvu]|kv|кв"),
  DAY("day|dd|dy|tag|dag|d[ií]a|jour|giorno|день|日|day of month"),
  /** A name that heads a column of weekdays as often as one of dates. */
  DAY_OR_WEEKDAY("day"),
  DAY_OF_YEAR("do ?y|day ?of ?(the ?)?year|[jy]day|julian( day)?"),
  HOUR(
      "hour|hr|hh|hhmm|time|stunde|uur|h?ora|heure|godzina|час|時|hour ?(of day|ending)"
          + "|time of day|time interval"),
  /**
   * A name for some part of a time. Only the values tell which part, if any: "He" may be helium.
   */
  PART_OF_A_TIME("he|interval|mtu|period"),
  PERIOD_OF_DAY("((settlement|trading) ?)?(period|interval)|sp|isp|ptu|half ?hour"),
  MINUTE("minutes?|min|mm|mn|mi"),
  SECOND("second|sec|ss"),
  /**
   * The other words that stand beside the number of an hour in a header, as in H1. The next three
   * are those for a period, a day and a month.
   */
  BESIDE_HOUR("|h|he|hh"),
  BESIDE_PERIOD("p"),
  BESIDE_DAY("|d|value"),
  BESIDE_MONTH("|m|value"),
  /** The name of a stamp that marks the end of its reading. */
  ENDING("(hour|period|interval) ?end(ing)?( .*)?|he|.* end"),
  START("(start|begin|from)( ?(time|date|at))?"),
  END("(end|stop|to|until)( ?(time|date|at))?"),

  /** A name with a field of the calendar in it, whose column may only restate the row's time. */
  RESTATED_CALENDAR(
      anywhere(
          "seasons?|quarter|qtr|year|yr|month|mnth|mon|week|wk|weekday|weekend|day|dow|doy"
              + "|dayofweek|dayofyear|hour|hr|minute")),
  /** The name of a series whose states only restate the calendar, whatever they are. */
  CALENDAR_STATE(
      "(.* )?((working|week|work|holi|school ?)?days?|weekend|seasons?|quarter|month)"
          + "( type| flag| name)?"),
  /** A state that can only hold by day or by night, as "clear-night" can. */
  BY_DAY_OR_NIGHT(".+ (day|night)"),
  /** The label of the line of titles, in a header whose lines are labelled. */
  TITLE_LINE("title|name|series( name)?|description"),
  UNIT_LINE("units?( of measure)?"),

  KEY(
      "(city|location|station|site|region|country|meter|sensor|device|store|building|host)"
          + "( (id|name|code))?"),
  /** A column that needs more evidence than its name to be taken for a key. */
  POSSIBLE_KEY(
      "(machine|asset|patient|subject|vehicle|turbine|plant|well|node|logger|probe|gauge|buoy|room"
          + "|ticker|county|branch|shop)( (id|name|code|no))?|.+ id"),
  SERIES_NAME(
      "(series|variable|metric|parameter|indicator|measure|measurement|signal|tag|channel|element)"
          + "( (id|name|code))?|name"),
  /** A heading for the names of people as often as for those of series. */
  NAME("name"),
  /** The name of a key whose cells may be numbers. */
  KEY_CODE(".* (id|code)"),
  VALUE("value|val|reading|symbol|state|obs value"),
  /** A heading for values as often as for places, such as the states of the USA. */
  STATE("state"),
  ROW_ID("(.* )?(id|uuid|guid)|index|idx|no|nr|row( (no|number|num))?|unnamed 0"),
  /** A column whose numbers only tell which thing or place is meant. */
  IDENTIFIER(
      "(.* )?(id|uuid|guid|key|no|nr|num|number|code|zip|zipcode|postcode|postal|plz|phone|lat|lon"
          + "|lng|latitude|longitude|easting|northing|coordinate|coord)|[xy]( coord.*)?"
          + "|invoice|order|ticket|transaction|receipt|case|incident"),
  /** A column whose numbers sort things into groups. */
  GROUP(
      "(.* )?(outlet|zone|plot|lane|age|dept|department|fips|group|sector|district|area|line|unit|item)"),
  /** A column whose numbers stand for classes. */
  CLASS("(.* )?(type|typ|tipo|category|code|kind)( wmo code)?|class|klasse|classe"),

  /** An amount that adds up over the entries of a log, as the price of one item does not. */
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
          "wind ?(dir|direction|deg|bearing)|wdir|wd|mwd|ddvec|dd|drct|windrichtung|direc(tion)?|dir")),
  TEMPERATURE(anywhere("temp|temperatur[ae]?|température|t ?(min|max|avg|mean)|dew ?point")),
  /** A column that says how precise readings are: an error bar, or a count of observations. */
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

  /** Whether a column of this name tells things apart, as keys and identifiers do. */
  public static boolean namesAThing(String name) {
    return Stream.of(KEY, POSSIBLE_KEY, GROUP, IDENTIFIER).anyMatch(meaning -> meaning.names(name));
  }

  /** Whether a name is that of a thing, an amount or a class, and so of no part of a time. */
  public static boolean namesAThingOrAnAmount(String name) {
    return namesAThing(name) || AMOUNT.names(name) || CLASS.names(name);
  }

  /** Whether a column of this name flags the quality of readings, perhaps of one other column. */
  public static boolean isQuality(String name, Predicate<String> isColumn) {
    Matcher about = ABOUT_ANOTHER.matcher(name);
    String other = about.matches() ? about.group(about.group(1) != null ? 1 : 2) : null;
    return QUALITY.names(name) || (other != null && isColumn.test(other));
  }

  /** The name without the words that tell a minimum from a maximum or a mean. */
  public static String stem(String written) {
    String statistics = "(min|max|mean|avg|\\b(average|minimum|maximum|low|high))\\b";
    return Words.plainName(written).replaceAll(statistics, "").replace(" ", "");
  }

  /**
   * Whether a name is the symbol of a quantity (temperature, nitric oxide), though in small letters
   * it would name a tick or a row's number.
   */
  public static boolean isSymbol(String written) {
    return written.equals("T") || written.equals("NO");
  }

  public static boolean isUnit(String written) {
    return UNIT.matcher(written).matches();
  }

  /** Whether a name is an agency's code for a series, such as A3349335T. */
  public static boolean isCode(String written) {
    return written.matches("(?=.*\\d{3})[A-Z][A-Z\\d_]+");
  }

  /** Whether a column of this name counts the samples behind each mean, as "#days" does. */
  public static boolean countsReadings(String written) {
    return written.matches("(?i)# ?(days|obs\\w*|samples)");
  }

  /** A name without what programs put around a time: 2001 for X2001, or for 2001 [YR2001]. */
  public static String bareTime(String written) {
    return written.replaceFirst("^[XYFd_](?=\\d)| \\[YR\\d{4}]$", "");
  }

  /** Whether a text reads like an English sentence: it has two different words of grammar. */
  public static boolean isProse(String text) {
    // In capitals, IS and BE are countries.
    Predicate<String> grammar = word -> word.matches("[A-Za-z][a-z]+") && word.matches(GRAMMAR);
    Stream<String> words = Arrays.stream(text.split("[\\s,.;:#]+", -1));
    return words.filter(grammar).map(Words::folded).distinct().count() >= 2;
  }
}
