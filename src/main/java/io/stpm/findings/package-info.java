/**
 * All that a run tells. {@link Survey} reads the seasons off the models, {@link PatternFindings}
 * and {@link Successions} test what joins several events, and {@link Findings} puts all in order.
 */
package io.stpm.findings;
