package io.stpm.input.plan;

/**
 * The span of table rows that holds each key's readings, which tells what must be shuffled to bring
 * them together.
 *
 * @param rows how many rows of each key have readings
 * @param mostOfSeries the most readings that one series can have
 */
public record KeySpans(long[] firstRow, long[] lastRow, long[] rows, long mostOfSeries) {}
