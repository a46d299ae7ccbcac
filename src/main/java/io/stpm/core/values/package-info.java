/** The values or the events of one series, by tick. */
package io.stpm.core.values;
