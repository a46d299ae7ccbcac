/** Turns values into symbols: cuts, bins, spells and the catalog of events. */
package io.stpm.model.symbol;
