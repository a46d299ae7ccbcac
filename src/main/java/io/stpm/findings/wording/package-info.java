/** Findings in the words that a person would use. */
package io.stpm.findings.wording;
