/** The sheets of .xlsx, .xls and .ods files as rows of text, which are then read as CSV is. */
package io.stpm.input.workbook;
