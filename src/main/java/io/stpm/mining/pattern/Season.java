package io.stpm.mining.pattern;

import java.io.Serializable;

/** A season from its first to its last position, both 1-based, and how many positions it has. */
public record Season(int first, int last, int density) implements Serializable {}
