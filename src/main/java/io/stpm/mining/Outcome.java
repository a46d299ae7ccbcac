package io.stpm.mining;

import java.io.Serializable;
import java.util.List;

/** What a group yields: counts, the candidates to extend further, and the seasonal patterns. */
public record Outcome(Tally tally, List<Family> families, PatternBatch found)
    implements Serializable {}
