package io.stpm.app.pipeline;

import io.stpm.core.Refusal;
import io.stpm.core.settings.Option;
import io.stpm.core.settings.Options;
import io.stpm.core.settings.Settings;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Settings as a user saves them: lines of {@code name = value}.
 *
 * @param inputs those that the file names, for a call that names none
 */
record SettingsFile(Settings settings, List<String> inputs) {
  static SettingsFile parse(List<String> lines, String file) {
    Map<Option<?>, List<String>> texts = new HashMap<>();
    Settings settings = Settings.NONE;
    List<String> inputs = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      String[] parts = lines.get(i).split("=", 2);
      String name = parts[0].strip();
      if (lines.get(i).isBlank() || name.startsWith("#")) {
        continue;
      }
      try {
        if (parts.length < 2) {
          throw new Refusal("Write each setting as name = value.");
        }
        if (name.equals("input")) {
          inputs.add(parts[1].strip());
        } else {
          Option<?> option = Options.named(name);
          List<String> given = texts.computeIfAbsent(option, unused -> new ArrayList<>());
          given.add(parts[1].strip());
          settings = settings.withText(option, given);
        }
      } catch (Refusal refusal) {
        throw new Refusal(file + ", line " + (i + 1) + ": " + refusal.getMessage(), refusal);
      }
    }
    return new SettingsFile(settings, inputs);
  }
}
