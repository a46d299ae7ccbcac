package io.stpm.core.settings;

/** The format of result tables. */
public enum Format {
  CSV,
  JSON,
  PARQUET
}
