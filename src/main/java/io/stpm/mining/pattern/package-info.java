/** Patterns, relations, seasons and thresholds, as the paper defines them. */
package io.stpm.mining.pattern;
