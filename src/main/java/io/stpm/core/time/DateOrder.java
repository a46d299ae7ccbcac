package io.stpm.core.time;

/** The part that comes first in a date such as 01/02/03. */
public enum DateOrder {
  DAY_FIRST,
  MONTH_FIRST,
  YEAR_FIRST
}
