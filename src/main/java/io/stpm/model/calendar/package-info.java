/** Cycles, their bins, rules for days, and holidays. */
package io.stpm.model.calendar;
