/** Tells which of a search's patterns go beyond the calendar, or have a season in their order. */
package io.stpm.findings.pattern;
