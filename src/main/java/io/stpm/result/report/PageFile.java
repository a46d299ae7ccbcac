package io.stpm.result.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stpm.core.Resources;
import io.stpm.core.Version;
import io.stpm.core.settings.Option;
import io.stpm.core.settings.Options;
import io.stpm.result.Json;
import io.stpm.result.RunRecord;
import java.util.Base64;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;

/**
 * Makes one HTML file, which needs no network, out of a page's data. Users' text reaches it only as
 * JSON, which the page's script sets as text, and a content security policy allows no other script.
 */
final class PageFile {
  private static final String SCRIPTS = "charts models cards links patterns explorer keys report";

  private PageFile() {}

  /** The data that every page has. */
  static ObjectNode data(RunRecord record) {
    ObjectNode page = Json.object().put("title", record.input().name());
    page.put("version", Version.current()).put("steps", Charts.STEPS);
    Option<String> names = record.input().keys() > 0 ? Options.KEY : Options.NAME_COLUMN;
    page.put("keyNoun", record.settings().find(names).orElse("series").toLowerCase(Locale.ROOT));
    ArrayNode facts = page.putArray("facts");
    Summary.assumptions(record)
        .forEach(fact -> facts.addArray().add(fact.getKey()).add(fact.getValue()));
    return page;
  }

  static String html(ObjectNode data) {
    Stream<String> parts = Stream.of(SCRIPTS.split(" ")).map(name -> resource(name + ".js"));
    String script = parts.collect(Collectors.joining());
    // With no "<", the data cannot end its element. It goes in last, so no text in it is a slot.
    return resource("report.html")
        .replace("{{style}}", resource("report.css"))
        .replace("{{hash}}", Base64.getEncoder().encodeToString(DigestUtils.sha256(script)))
        .replace("{{script}}", script)
        .replace("{{data}}", data.toString().replace("<", "\\u003c"));
  }

  private static String resource(String name) {
    return Resources.text(PageFile.class, name);
  }
}
