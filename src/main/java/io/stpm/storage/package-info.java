/** Files on any Hadoop file system, from the driver or from a task. */
package io.stpm.storage;
