package io.stpm.core.settings;

/** The mark before a fraction; the other one separates thousands. */
public enum DecimalMark {
  POINT,
  COMMA
}
