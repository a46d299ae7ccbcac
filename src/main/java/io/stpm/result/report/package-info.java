/** The summary and the page of a result. */
package io.stpm.result.report;
