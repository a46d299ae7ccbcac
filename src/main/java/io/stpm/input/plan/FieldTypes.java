package io.stpm.input.plan;

import static io.stpm.core.Words.count;
import static io.stpm.core.Words.quote;
import static io.stpm.core.settings.Choices.DecimalMark.POINT;
import static io.stpm.core.settings.Options.AGGREGATE;
import static io.stpm.core.settings.Options.SYMBOLIZE;

import io.stpm.core.Refusal;
import io.stpm.core.Words;
import io.stpm.core.settings.Choices.DecimalMark;
import io.stpm.core.settings.Layout;
import io.stpm.core.settings.SeriesRule;
import io.stpm.core.settings.SymbolMethod;
import io.stpm.core.settings.SymbolRules;
import io.stpm.core.values.Aggregate;
import io.stpm.input.table.Column;
import io.stpm.input.table.Lexicon;
import io.stpm.input.table.MarkedNumber;
import io.stpm.input.table.Profile;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Gives each chosen series its type and its aggregate, and says what is odd about its cells. */
final class FieldTypes {
  private static final int MANY_CATEGORIES = 20;
  private static final int ODD_CELLS_SHOWN = 4;

  /** A column of a wide table, or a name in a long one. */
  record Candidate(String name, Column column, Profile profile) {
    @Override
    public String toString() {
      return quote(name);
    }
  }

  private final RewrittenTable input;

  private final boolean intervals;
  final SymbolRules rules;
  private final DecimalMarks marks;
  private final Aggregate general;
  private final Map<String, Aggregate> aggregates;

  FieldTypes(RewrittenTable input, Roles roles, List<String> keys, List<String> names) {
    this.input = input;

    intervals = roles.layout() == Layout.INTERVALS;
    rules = SymbolRules.of(input.all(SYMBOLIZE), () -> SeriesIds.allNames(keys, names));
    marks = new DecimalMarks(input);
    general = SeriesRule.general(input.all(AGGREGATE)).orElse(Aggregate.MEAN);
    aggregates = SeriesRule.bySeries(input.all(AGGREGATE), () -> names, AGGREGATE);
  }

  boolean isSymbolic(Candidate one) {
    return intervals || rules.of(one.name).kind() == SymbolMethod.Kind.NONE;
  }

  private boolean isCutFreely(Candidate one) {
    return rules.of(one.name).kind() == SymbolMethod.Kind.AUTO;
  }

  private Aggregate aggregate(Candidate one) {
    return intervals ? Aggregate.MEAN : aggregates.getOrDefault(one.name, general);
  }

  boolean isIdleConstant(Candidate one) {
    boolean binned = one.profile.isNumeric() && !isCutFreely(one);
    return one.profile.isConstant() && aggregate(one) != Aggregate.COUNT && !binned;
  }

  boolean isNumeric(Candidate one) {
    boolean counted = aggregate(one) == Aggregate.COUNT;
    boolean binned =
        !intervals && rules.named(one.name).filter(SymbolMethod::needsNumbers).isPresent();
    if (binned && !counted && one.profile.numbers() == 0) {
      throw Refusal.of("--symbolize: %s holds text, which cannot be binned. Use none for it.", one);
    }
    boolean arithmetic = !isSymbolic(one) || aggregate(one).isArithmetic();
    return counted || binned || (one.profile.isNumeric() && arithmetic);
  }

  /**
   * Makes states of numbers that stand for classes, as a cloud's type does: none is high or low.
   * Only the name can tell, since winds in whole knots and clouds in eighths have as few values.
   */
  RewrittenTable withClassCodes(List<Candidate> chosen) {
    List<String> codes = chosen.stream().filter(this::isClassCode).map(Candidate::name).toList();
    if (codes.isEmpty()) {
      return input;
    }
    String claim = "The numbers in " + Words.some(codes) + " are codes of classes";
    input.notes().assume(claim, "--symbolize auto");
    return input.adding(SYMBOLIZE, SeriesRule.forEach(codes, SymbolMethod.NONE));
  }

  private boolean isClassCode(Candidate one) {
    boolean named = one.name.equals(one.column.name()) && one.column.isNamed(Lexicon.CLASS);
    boolean codes = named && one.profile.isWhole() && one.profile.texts().size() > 2;
    return codes && input.leavesOpen(SYMBOLIZE, one.name) && input.leavesOpen(AGGREGATE, one.name);
  }

  Field ofNumbers(Candidate one) {
    boolean counted = aggregate(one) == Aggregate.COUNT;
    DecimalMark mark = marks.noted(one.column);
    List<String> odd = new ArrayList<>();
    Map<String, Long> sorted = new TreeMap<>(one.profile.odd());
    sorted.forEach((text, cells) -> odd.add(quote(text) + " (" + count(cells) + ")"));
    if (!odd.isEmpty() && !counted) {
      String first = String.join(", ", odd.subList(0, Math.min(odd.size(), ODD_CELLS_SHOWN)));
      String shown = first + (odd.size() > ODD_CELLS_SHOWN ? " and others" : "");
      String cells = count(one.profile.words(), "cell");
      input.notes().warn("%s has %s with no number, read as missing: %s.", one, cells, shown);
    }
    String unit = counted ? "" : input.table().origin().unitOf(one.name, one.column);
    Aggregate aggregate = aggregate(one);
    if (isDirection(one)) {
      String claim = " is a direction: it is averaged on the circle, and cut into N, E, S and W";
      input.notes().assume(one + claim, "--aggregate " + Words.printable(one.name) + "=mean");
      aggregate = Aggregate.DIRECTION;
    }
    return new Field(one.name, one.column.index(), mark, List.of(), aggregate, unit);
  }

  /**
   * Whether a series holds degrees of the compass. Those are averaged and cut on the circle, unless
   * the settings say otherwise.
   */
  private boolean isDirection(Candidate one) {
    boolean degrees = one.profile.min() >= 0 && one.profile.max() > 180 && one.profile.max() <= 360;
    boolean mean = aggregate(one) == Aggregate.MEAN && !aggregates.containsKey(one.name);
    boolean open = mean && isCutFreely(one);
    return degrees && open && Lexicon.DIRECTION.names(Words.plainName(one.name));
  }

  /** The field of a series of text, given a profile that holds all its texts. */
  Field ofText(Candidate one, Profile cells) {
    List<String> texts = cells.texts().keySet().stream().sorted().toList();
    boolean several = texts.size() > MANY_CATEGORIES && cells.suffixes().size() > 1;
    boolean inUnits =
        several && texts.stream().map(MarkedNumber::parse).allMatch(Optional::isPresent);
    if (!isSymbolic(one) && (inUnits || cells.numbers() > 0)) {
      String units = "since its numbers have several units. To bin them, convert them to one";
      String some = "though " + count(cells.numbers()) + " of its cells are numbers";
      String why = inUnits ? units : some + ". To bin those, give it a --symbolize method";
      input.notes().warn("%s is read as text, %s.", one, why);
    }
    return new Field(one.name, one.column.index(), POINT, texts, aggregate(one).forText(), "");
  }

  /** Warns of numbers that look like codes for no reading, but were too doubtful to be removed. */
  void warnOfSentinels(List<Candidate> chosen) {
    List<SeriesRule<Double>> suspects = new ArrayList<>();
    for (Candidate one : chosen) {
      Sentinels.suspect(one.profile.extremes())
          .filter(code -> isNumeric(one) && Sentinels.areSought(input, one.column))
          .ifPresent(code -> suspects.add(SeriesRule.of(one.name, code)));
    }
    String doubt = "%1$s looks like a code for no reading in %2$s. If it is, add --missing=%1$s.";
    Sentinels.sentences(suspects, doubt).forEach(input.notes()::warn);
  }
}
