/** Which findings share a row, and their rank. */
package io.stpm.findings.selection;
