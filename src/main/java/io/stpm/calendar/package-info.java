/**
 * Where a time lies in each cycle of the calendar, and on which days holidays fall. A time is days
 * on the wall clock since 1970 or, with no clock, ticks; a day is such a time's whole part.
 */
package io.stpm.calendar;
