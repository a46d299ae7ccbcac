package io.stpm.core;

import com.google.errorprone.annotations.FormatMethod;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/** What was assumed about the input, and what the user should check. */
public final class Notes {
  private static final int MOST = 30;

  private final Set<String> assumptions;
  private final Set<String> warnings;
  private final String prefix;

  public Notes() {
    this(new LinkedHashSet<>(), new LinkedHashSet<>(), "");
  }

  private Notes(Set<String> assumptions, Set<String> warnings, String prefix) {
    this.assumptions = assumptions;
    this.warnings = warnings;
    this.prefix = prefix;
  }

  /** A view of these notes that puts the name of one of several inputs before each new note. */
  public Notes about(String input) {
    return new Notes(assumptions, warnings, Words.printable(input) + ": ");
  }

  public void add(String assumption) {
    assumptions.add(prefix + assumption);
  }

  @FormatMethod
  public void add(String format, Object... values) {
    add(String.format(Locale.ROOT, format, values));
  }

  @FormatMethod
  public void warn(String format, Object... values) {
    warn(String.format(Locale.ROOT, format, values));
  }

  public void warn(String warning) {
    warnings.add(prefix + warning);
  }

  /** Notes a guess, with the flag that undoes it. */
  public void assume(String claim, String undoing) {
    add("%s (if wrong, give %s).", claim, undoing);
  }

  public void addAll(Notes others) {
    assumptions.addAll(others.assumptions);
    warnings.addAll(others.warnings);
  }

  public void leftOut(String reason, Collection<String> names) {
    if (!names.isEmpty()) {
      add(ofLeftOut(reason, names));
    }
  }

  public static String ofLeftOut(String reason, Collection<String> names) {
    return "Left out " + reason + ": " + Words.some(names) + ".";
  }

  public List<String> assumptions() {
    return first(assumptions);
  }

  public List<String> warnings() {
    return first(warnings);
  }

  private static List<String> first(Set<String> notes) {
    String rest = "And " + Words.count(notes.size() - MOST) + " more.";
    Stream<String> shown = notes.stream().limit(MOST);
    return (notes.size() > MOST ? Stream.concat(shown, Stream.of(rest)) : shown).toList();
  }
}
