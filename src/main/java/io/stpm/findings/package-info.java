/** All that a run tells, in reading order. Start at {@link Findings}. */
package io.stpm.findings;
