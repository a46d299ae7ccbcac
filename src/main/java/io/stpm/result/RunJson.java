package io.stpm.result;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import io.stpm.core.Refusal;
import io.stpm.core.Version;
import io.stpm.core.Words;
import io.stpm.core.storage.Storage;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** Writes and reads {@code run.json}, whose fields are those of {@link RunFile}. */
public final class RunJson {
  public static final int FORMAT_VERSION = 4;

  private static final String AS_WRITTEN = "Give a run.json as stpm wrote it.";

  /**
   * The fields that tell whether the rest can be read. They are also all that is recorded of a
   * folder with several results.
   */
  private record Head(
      int formatVersion, String stpmVersion, List<String> results, @Nullable JsonNode settings) {}

  private record Swept(@JsonUnwrapped RunFile run, JsonNode cells) {}

  private RunJson() {}

  public static String write(RunRecord record) {
    return Json.pretty(RunFile.of(record, null));
  }

  /** Streams the record to a file, since with many keys its text is too long to be held. */
  public static void write(RunRecord record, Storage storage, Path file) throws IOException {
    try (OutputStream out = storage.create(file)) {
      Json.pretty(RunFile.of(record, null), out);
    }
  }

  /** The record, followed by the cells of a sweep. */
  public static String withCells(RunRecord record, JsonNode cells) {
    return Json.pretty(new Swept(RunFile.of(record, null), cells));
  }

  /** The record of a folder that holds one result in each of the named folders. */
  public static String ofSeveral(List<String> folders) {
    return Json.pretty(new Head(FORMAT_VERSION, Version.current(), folders, null));
  }

  /** Reads the record of one result, of any format so far. Only its settings are required. */
  public static RunRecord read(String text, String file) {
    Head head = bind(text, Head.class, file);
    if (head.formatVersion > FORMAT_VERSION) {
      String cause = file + " was written by stpm " + head.stpmVersion + " in a newer format.";
      throw new Refusal(cause + " Upgrade stpm to read it.");
    }
    if (!head.results.isEmpty()) {
      String folders = Words.some(head.results);
      throw Refusal.of("%s lists several results. Give one of its folders: %s.", file, folders);
    }
    if (head.settings == null || !head.settings.isObject()) {
      throw new Refusal(file + " has no settings. " + AS_WRITTEN);
    }
    return bind(text, RunFile.class, file).toRecord(false);
  }

  private static <T> T bind(String text, Class<T> type, String file) {
    try {
      Optional<T> bound = Optional.ofNullable(RunBinding.MAPPER.readValue(text, type));
      return bound.orElseThrow(() -> new Refusal(file + " has no settings. " + AS_WRITTEN));
    } catch (JsonProcessingException e) {
      boolean malformed =
          e instanceof JsonParseException || e.getCause() instanceof JsonParseException;
      String fault = malformed ? " is not valid JSON" : " has a value of the wrong kind";
      String place = e.getLocation() == null ? "" : ", at line " + e.getLocation().getLineNr();
      throw new Refusal(file + fault + place + ". " + AS_WRITTEN, e);
    }
  }
}
