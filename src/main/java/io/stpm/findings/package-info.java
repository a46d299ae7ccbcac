/** Fits and tests on the executors, and gathers what a run tells on the driver. */
package io.stpm.findings;
