/**
 * The command line: one class for each command. It touches everything in this module.
 */
@NullMarked
package dev.cef.server.command;

import org.jspecify.annotations.NullMarked;
