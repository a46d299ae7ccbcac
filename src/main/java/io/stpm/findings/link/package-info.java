/** Links between the residuals of series. */
package io.stpm.findings.link;
