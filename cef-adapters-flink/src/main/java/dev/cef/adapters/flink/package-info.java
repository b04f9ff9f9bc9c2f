/**
 * The engine, and training, as operators of Flink's DataStream API. It may touch the application, the domain and
 * Flink; formats and plugins come in through a {@link dev.cef.adapters.flink.Setup}.
 */
@NullMarked
package dev.cef.adapters.flink;

import org.jspecify.annotations.NullMarked;
