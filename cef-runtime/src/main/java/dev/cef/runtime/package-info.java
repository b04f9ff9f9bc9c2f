/**
 * The port to durable deployments: its calls, limits and errors. The packages below implement it. They may touch the
 * application, the messages of cef.v1 and Micrometer, and never a transport.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.cef.runtime;

import org.jspecify.annotations.NullMarked;
