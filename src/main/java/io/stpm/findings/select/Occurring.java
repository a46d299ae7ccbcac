package io.stpm.findings.select;

import io.stpm.kernel.Witnesses;
import java.io.Serializable;

/**
 * When a pattern occurs, as charts show it.
 *
 * @param example an occurrence in a season, of a common shape
 */
public record Occurring(Course course, HeatMap heat, Witnesses.Witness example)
    implements Serializable {}
