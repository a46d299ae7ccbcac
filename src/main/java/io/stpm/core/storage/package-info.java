/** Files on any Hadoop file system, and which of their faults may pass. */
package io.stpm.core.storage;
