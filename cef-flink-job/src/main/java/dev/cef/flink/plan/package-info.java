/** What both programs send to the workers. It touches the wiring and the adapters. */
@NullMarked
package dev.cef.flink.plan;

import org.jspecify.annotations.NullMarked;
