/** Seasons, read off the models, with their p- and q-values. */
package io.stpm.findings.season;
