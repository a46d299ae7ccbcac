/** What each column holds, and which columns are series. */
package io.stpm.input.columns;
