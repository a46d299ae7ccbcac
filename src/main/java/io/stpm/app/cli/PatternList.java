package io.stpm.app.cli;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stpm.core.Words;
import io.stpm.core.values.Event;
import io.stpm.findings.Candidate;
import io.stpm.result.Json;
import io.stpm.result.RunRecord;
import java.util.List;

/**
 * What {@code stpm show} prints of a table of patterns.
 *
 * @param whole the record of the whole result
 * @param search the record of the search whose table is listed
 * @param events the events, indexed by the ids that the patterns hold
 * @param passing how many patterns pass the filters
 */
record PatternList(
    RunRecord whole, RunRecord search, List<Event> events, long passing, List<Candidate> listed) {
  /** A search's name in a sentence, such as "the search of spells". */
  static String title(RunRecord search) {
    return "the search of " + (search.isOfSpells() ? "spells" : "the cycle " + search.cycle());
  }

  String text() {
    TextTable table = new TextTable("strength", "lift", "support", "seasons", "pattern");
    for (Candidate one : listed) {
      String strength = Words.decimal(one.strength(), 2);
      String lift = Words.decimal(one.lift(), 2);
      String pattern = one.pattern().text(events);
      table.add(strength, lift, Words.count(one.support()), Words.count(one.seasons()), pattern);
    }
    long all = requireNonNull(search.search()).patterns();
    List<String> others =
        whole.searchNames().stream().filter(name -> !name.equals(search.name())).toList();
    String part = passing < all ? Words.count(passing) + " of " : "";
    String count =
        part + Words.count(all, "pattern") + " in " + title(search) + ", chance included";
    String top = "; these are the " + Words.count(listed.size()) + " strongest (--top)";
    String hint = "For its other tables, give --cycle " + String.join(" or ", others) + ".\n";
    String total = count + (listed.size() < passing ? top : "") + ".\n";
    return (listed.isEmpty() ? "" : table + "\n") + total + (others.isEmpty() ? "" : hint);
  }

  String json() {
    ObjectNode json = Json.object().put("search", search.name()).put("count", passing);
    ArrayNode patterns = json.putArray("patterns");
    for (Candidate one : listed) {
      ObjectNode row = patterns.addObject().put("pattern", one.pattern().text(events));
      row.put("length", one.pattern().length()).put("support", one.support());
      row.put("strength", one.strength()).put("lift", one.lift()).put("seasons", one.seasons());
    }
    return Json.pretty(json);
  }
}
