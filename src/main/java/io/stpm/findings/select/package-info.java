/** What a run tells: tested seasons and links, grouped so that each fact comes once, and ranked. */
package io.stpm.findings.select;
