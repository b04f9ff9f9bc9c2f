package dev.cef.adapters.http.webhook;

import dev.cef.runtime.Subscription;
import java.net.URI;

/**
 * One entry of the operator's file. Its address may hold a secret too, so neither is ever shown.
 *
 * @param secret the key of its signatures; empty for none
 * @param throttle in nanoseconds; 0 for none
 */
public record Webhook(Subscription subscription, URI url, byte[] secret, boolean alertmanager, long throttle) {
    @Override
    public String toString() {
        return subscription.name();
    }
}
