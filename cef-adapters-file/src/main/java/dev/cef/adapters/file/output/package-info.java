/**
 * Files that appear whole or not at all. It touches only the domain's errors.
 */
@NullMarked
package dev.cef.adapters.file.output;

import org.jspecify.annotations.NullMarked;
