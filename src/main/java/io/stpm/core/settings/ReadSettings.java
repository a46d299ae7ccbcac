package io.stpm.core.settings;

import java.util.LinkedHashMap;
import java.util.Map;

/**
 * How a run's inputs are read.
 *
 * @param common the settings that hold for every input, and for their series together
 * @param byInput where inputs of several shapes are joined, the settings of each by its name
 */
public record ReadSettings(Settings common, Map<String, Settings> byInput) {

  public ReadSettings overruledBy(Settings newer) {
    Map<String, Settings> each = new LinkedHashMap<>(byInput);
    each.replaceAll((name, own) -> own.overruledBy(newer));
    return new ReadSettings(common.overruledBy(newer), each);
  }
}
