/** Sends matches and alerts to the addresses that the operator has listed. It may touch the runtime's backlogs, and the HTTP adapter's formats. */
@NullMarked
package dev.cef.adapters.http.webhook;

import org.jspecify.annotations.NullMarked;
