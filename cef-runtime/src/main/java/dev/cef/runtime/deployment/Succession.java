package dev.cef.runtime.deployment;

import dev.cef.domain.engine.Engine;
import dev.cef.runtime.CallException;
import org.jspecify.annotations.Nullable;

/**
 * A plan that is to replace the one that runs.
 *
 * @param mayDrop whether open episodes may be dropped, if it matches differently
 * @param restores for a rollback, the revision that it brings back; else 0
 * @param promoted the candidate that it is, whose episodes and score it goes on with; else null
 */
public record Succession(
        DeploymentPlan plan,
        boolean mayDrop,
        long restores,
        @Nullable Candidate promoted) {
    public Succession(DeploymentPlan plan, boolean mayDrop, long restores) {
        this(plan, mayDrop, restores, null);
    }

    /** The engine whose episodes it takes. */
    Engine source(DeploymentState old) {
        Engine own = promoted == null ? old.run.engine : promoted == old.run.candidate() ? promoted.engine() : null;
        if (own == null) {
            throw new CallException(
                    CallException.Reason.CONFLICT,
                    "the candidate has stopped, or was replaced meanwhile; see Describe");
        }
        return own;
    }

    /** Whatever the source, a key's alert goes on as it was heard. */
    void takeOver(DeploymentState old, DeploymentState next, String key) {
        next.run.engine.takeOver(source(old), key);
        if (promoted != null) {
            next.run.engine.succeed(old.run.engine, key);
        }
    }
}
