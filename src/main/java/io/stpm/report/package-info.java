/** A result for people: highlights in plain words, the summary, and the HTML page. */
package io.stpm.report;
