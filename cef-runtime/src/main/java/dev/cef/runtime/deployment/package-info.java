/**
 * One running deployment: its engine, producers and alerts, and the journal that brings them back.
 * All of it runs on the deployment's own mailbox, and nothing is shown before it is on the disk.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.cef.runtime.deployment;

import org.jspecify.annotations.NullMarked;
