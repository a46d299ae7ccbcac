package io.stpm.input.plan;

import io.stpm.core.Groups;
import io.stpm.core.Words;
import io.stpm.core.settings.Options;
import io.stpm.core.settings.SeriesRule;
import io.stpm.core.time.Span;
import io.stpm.input.table.Column;
import io.stpm.input.table.Lexicon;
import io.stpm.input.table.Profile;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Joins keys or names of series that stand for one thing, and so never share a time: two spellings,
 * such as Ayr and AYR, or a meter's registers, such as "Offtake Day" and "Offtake Night".
 */
record Aliases(RewrittenTable input, StampReader time) {
  /**
   * The share of ticks that a meter's registers fill together. They take turns at least weekly and
   * leave few gaps, as stations do not.
   */
  private static final double LEAST_COVERAGE = 0.9;

  private static final int FEWEST_TURNS = 8;
  private static final int MOST_TEXTS = 1000;

  /**
   * Joins the aliases in some columns: those of {@code --alias}, and those that are found unless it
   * says {@code none}.
   */
  RewrittenTable joined(List<Column> columns) {
    List<SeriesRule<String>> given = input.all(Options.ALIAS);
    boolean sought = SeriesRule.general(given).isEmpty();
    Set<SeriesRule<String>> rules = new LinkedHashSet<>(given);
    Map<Column, Rewrites.CellEdit> edits = new HashMap<>();
    for (Column column : columns) {
      Map<String, String> aliases = sought ? found(column) : new TreeMap<>();
      for (SeriesRule<String> rule : given) {
        aliases.remove(rule.value());
        rule.series().ifPresent(aliases::remove);
      }
      if (!aliases.isEmpty()) {
        List<String> shown = Lists.map(aliases.keySet(), text -> text + " as " + aliases.get(text));
        String claim = "Names that never share a time are read as one: " + Words.some(shown);
        input.notes().assume(claim, "--alias none");
      }
      aliases.forEach((text, name) -> rules.add(SeriesRule.of(text, name)));
      for (SeriesRule<String> rule : given) {
        Optional<String> own = rule.series().filter(column.distinct()::contains);
        own.ifPresent(text -> aliases.put(text, rule.value()));
      }
      if (!aliases.isEmpty()) {
        edits.put(column, cells -> cells.texts().map(text -> aliases.getOrDefault(text, text)));
      }
    }
    return input.edited(edits).withAll(Options.ALIAS, List.copyOf(rules));
  }

  private Map<String, String> found(Column column) {
    List<String> texts = column.distinct();
    List<List<String>> spellings = alike(texts, Words::folded);
    List<List<String>> registers = new ArrayList<>();
    boolean ofKeys = column.isNamed(Lexicon.KEY, Lexicon.POSSIBLE_KEY);
    if (texts.size() <= Profile.FEW_TEXTS && time.hasClock() && !ofKeys) {
      registers.addAll(alike(texts, Aliases::withoutLastWord));
      registers.addAll(alike(texts, Aliases::withoutFirstWord));
    }
    Stream<List<String>> groups = Stream.concat(spellings.stream(), registers.stream());
    List<String> all = groups.flatMap(List::stream).distinct().toList();
    Map<String, String> aliases = new TreeMap<>();
    if (all.isEmpty() || all.size() > MOST_TEXTS) {
      return aliases;
    }
    List<Schedule> schedules = Schedule.of(input.table(), time, column, all);
    Function<String, Schedule> own = text -> schedules.get(all.indexOf(text));
    for (List<String> group : spellings) {
      String first = Collections.min(group, Comparator.comparing(own.andThen(Schedule::first)));
      if (areApart(Lists.map(group, own))) {
        group.forEach(text -> aliases.put(text, first));
        aliases.remove(first);
      }
    }
    for (List<String> group : registers) {
      boolean startAlike = Groups.by(group, Aliases::withoutLastWord).size() == 1;
      String stem = startAlike ? withoutLastWord(group.get(0)) : withoutFirstWord(group.get(0));
      // Registers differ in a word. Pump A and Pump B take turns too, and are two things.
      boolean worded =
          group.stream().allMatch(one -> one.replace(stem, "").matches(".*\\p{L}{2}.*"));
      if (worded && !texts.contains(stem) && takeTurns(Lists.map(group, own))) {
        group.forEach(text -> aliases.putIfAbsent(text, stem));
      }
    }
    return aliases;
  }

  private static List<List<String>> alike(List<String> texts, UnaryOperator<String> form) {
    return Lists.filter(
        Groups.by(texts, form), group -> group.size() > 1 && !form.apply(group.get(0)).isEmpty());
  }

  private static String withoutLastWord(String text) {
    return text.replaceFirst("[^\\p{L}\\d]*[\\p{L}\\d]+\\)?$", "");
  }

  private static String withoutFirstWord(String text) {
    return text.replaceFirst("^[\\p{L}\\d]+[^\\p{L}\\d]*", "");
  }

  private static boolean areApart(List<Schedule> each) {
    long times = each.stream().mapToLong(Schedule::times).sum();
    return each.stream().reduce(Schedule::merge).orElseThrow().times() == times;
  }

  private static boolean takeTurns(List<Schedule> each) {
    Schedule together = each.stream().reduce(Schedule::merge).orElseThrow();
    Span step = together.gaps().usualStep();
    double turns = Math.max(FEWEST_TURNS, together.span() / (14.0 * Span.DAY));
    long tick = step.micros();
    Predicate<Gaps> pauses = own -> own.usualStep().equals(step) && own.longerThan(tick) >= turns;
    boolean fill = tick < Span.DAY && together.coverage(true) >= LEAST_COVERAGE;
    return fill && areApart(each) && each.stream().map(Schedule::gaps).allMatch(pauses);
  }
}
