package io.stpm.core.settings;

/** Whether the index goes to the candidates, or the candidates to the index. */
public enum Plan {
  AUTO,
  BROADCAST,
  PARTITIONED
}
