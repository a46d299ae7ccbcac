/** Reads seasons and links off fitted models, and tests them. It knows nothing of Spark. */
package io.stpm.findings.test;
