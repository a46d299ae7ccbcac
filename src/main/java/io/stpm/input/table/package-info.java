/** Tables as chunks of typed columns, and what the text of a cell or a name can mean. */
package io.stpm.input.table;
