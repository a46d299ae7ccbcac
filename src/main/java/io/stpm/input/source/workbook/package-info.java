/** The sheets of .xlsx, .xls and .ods files as rows of text, which are understood as any CSV is. */
package io.stpm.input.source.workbook;
