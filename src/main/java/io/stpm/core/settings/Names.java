package io.stpm.core.settings;

import io.stpm.core.Refusal;
import io.stpm.core.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Finds what users mean among known names: the exact name, else the same in another case, else all
 * that match it as a glob. In a comma-separated list, neighbours that together are a name stay one.
 */
public final class Names {
  /** No name is looked for across more commas than this. */
  private static final int MOST_COMMAS = 20;

  private final List<String> known;
  private final String noun;
  private final Set<String> exact;
  private final Map<String, String> byLowerCase = new HashMap<>();

  /** The noun, such as "column", is for messages. */
  public Names(List<String> known, String noun) {
    this.known = known;
    this.noun = noun;
    exact = new HashSet<>(known);
    known.forEach(name -> byLowerCase.putIfAbsent(name.toLowerCase(Locale.ROOT), name));
  }

  /** The names that these lists select, in the order given. */
  public List<String> select(List<String> lists, Option<?> option) {
    Set<String> selected = new LinkedHashSet<>();
    for (String item : items(lists)) {
      List<String> found = matching(item);
      if (found.isEmpty()) {
        throw unknown(item, option);
      }
      selected.addAll(found);
    }
    return List.copyOf(selected);
  }

  /** The names and globs in these lists that select anything, as they are written. */
  public List<String> known(List<String> lists) {
    return items(lists).stream().filter(item -> !matching(item).isEmpty()).toList();
  }

  /** Whether each name and glob in these lists selects something. */
  public boolean knowsAll(List<String> lists) {
    return known(lists).equals(items(lists));
  }

  private List<String> items(List<String> lists) {
    List<String> items = new ArrayList<>();
    for (String list : lists) {
      List<String> parts = List.of(list.split(",", -1));
      for (int from = 0, to; from < parts.size(); from = to) {
        to = Math.min(parts.size(), from + MOST_COMMAS);
        while (to > from + 1 && named(String.join(",", parts.subList(from, to))).isEmpty()) {
          to--;
        }
        // A glob may hold a comma too.
        if (matching(String.join(",", parts.subList(from, to))).isEmpty()
            && !matching(String.join(",", parts.subList(from, parts.size()))).isEmpty()) {
          to = parts.size();
        }
        items.add(String.join(",", parts.subList(from, to)));
      }
    }
    return items;
  }

  /** The one name meant. */
  public String one(String name, Option<?> option) {
    return named(name).orElseThrow(() -> unknown(name, option));
  }

  public List<String> matching(String nameOrGlob) {
    Optional<String> named = named(nameOrGlob);
    if (named.isPresent() || !(nameOrGlob.contains("*") || nameOrGlob.contains("?"))) {
      return named.stream().toList();
    }
    String quoted = Pattern.quote(nameOrGlob.strip().replaceAll("\\*+", "*"));
    String regex = quoted.replace("*", "\\E.*\\Q").replace("?", "\\E.\\Q");
    Pattern glob = Pattern.compile(regex, Pattern.CASE_INSENSITIVE | Pattern.DOTALL);
    return known.stream().filter(glob.asMatchPredicate()).toList();
  }

  private Optional<String> named(String name) {
    String bare = Words.composed(name.strip());
    String inAnyCase = byLowerCase.get(bare.toLowerCase(Locale.ROOT));
    return Optional.ofNullable(exact.contains(bare) ? bare : inAnyCase);
  }

  private Refusal unknown(String name, Option<?> option) {
    return Refusal.of(
        "%s: there is no %s %s. Choose from %s.",
        option, noun, Words.quote(name.strip()), Words.some(known));
  }
}
