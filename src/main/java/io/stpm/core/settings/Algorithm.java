package io.stpm.core.settings;

/** Whether all series may form patterns, or only those related by mutual information. */
public enum Algorithm {
  EXACT,
  APPROXIMATE
}
