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
      table.add(
          Words.decimal(one.strength(), 2),
          Words.decimal(one.lift(), 2),
          Words.count(one.support()),
          Words.count(one.seasons()),
          one.pattern().text(events));
    }
    long all = requireNonNull(search.search()).patterns();
    List<String> others =
        whole.searchNames().stream().filter(name -> !name.equals(search.name())).toList();
    String count =
        (passing < all ? Words.count(passing) + " of " : "") + Words.count(all, "pattern");
    String top = "; these are the " + Words.count(listed.size()) + " strongest (--top)";
    String hint = "For its other tables, give --cycle " + String.join(" or ", others) + ".\n";
    return (listed.isEmpty() ? "" : table + "\n")
        + (count + " in " + title(search) + ", chance included")
        + (listed.size() < passing ? top : "")
        + ".\n"
        + (others.isEmpty() ? "" : hint);
  }

  String json() {
    ObjectNode json = Json.object().put("search", search.name()).put("count", passing);
    ArrayNode patterns = json.putArray("patterns");
    for (Candidate one : listed) {
      patterns
          .addObject()
          .put("pattern", one.pattern().text(events))
          .put("length", one.pattern().length())
          .put("support", one.support())
          .put("strength", one.strength())
          .put("lift", one.lift())
          .put("seasons", one.seasons());
    }
    return Json.pretty(json);
  }
}
