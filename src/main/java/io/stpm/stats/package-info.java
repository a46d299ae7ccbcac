/** Textbook statistical methods on plain arrays. They know nothing of time series' calendars. */
package io.stpm.stats;
