package io.stpm.settings;

/** The format of result tables. */
public enum Format {
  CSV,
  JSON,
  PARQUET
}
