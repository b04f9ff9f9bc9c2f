package dev.cef.runtime;

import org.jspecify.annotations.Nullable;

/**
 * Someone, such as a webhook, who must hear of each match and of each start and end of an alert.
 *
 * @param id the same after a restart, and no secret
 * @param name for people
 * @param namespace null for all
 * @param deployment likewise
 */
public record Subscription(
        String id,
        String name,
        @Nullable String namespace,
        @Nullable String deployment) {
    public boolean covers(String otherNamespace, String otherName) {
        return (namespace == null || namespace.equals(otherNamespace))
                && (deployment == null || deployment.equals(otherName));
    }
}
