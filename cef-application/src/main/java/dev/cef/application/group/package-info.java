/** Runs several patterns and models over one reading of the events. It may touch run plans and the domain. */
@NullMarked
package dev.cef.application.group;

import org.jspecify.annotations.NullMarked;
