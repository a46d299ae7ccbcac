package io.stpm.mining.pattern;

import java.io.Serializable;

/** How loosely relations are read, in ticks: the tolerance buffer and the minimum overlap. */
public record Tolerance(int epsilon, int minOverlap) implements Serializable {}
