/** What every stage needs of Spark: caching with clean-up, sizing, and names in the UI. */
package io.stpm.core.spark;
