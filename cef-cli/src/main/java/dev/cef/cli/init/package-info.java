/** {@code cef init}: looks at a sample of events, and drafts a pattern file for them. It may touch the options and the file adapter. */
@NullMarked
package dev.cef.cli.init;

import org.jspecify.annotations.NullMarked;
