/** Runs several engines over one reading of the events: one for each pattern, or one for each core. It may touch run plans and the domain. */
@NullMarked
package dev.cef.application.group;

import org.jspecify.annotations.NullMarked;
