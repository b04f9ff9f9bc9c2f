package dev.cef.runtime.deployment;

import dev.cef.application.event.JavaEvents;
import dev.cef.runtime.CallException;
import dev.cef.runtime.stored.PastRevision;
import dev.cef.v1.DeployRequest;
import dev.cef.v1.Revision;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;

/**
 * The revision that runs, and those before it.
 *
 * @param current its number, its time and what it restores
 * @param past the latest first
 */
record RevisionList(Revision current, List<PastRevision> past) {
    private static final int KEPT = 10;

    static RevisionList first() {
        return new RevisionList(stamped(1, 0), List.of());
    }

    /** {@code replaced} is the current one, in full. {@code restores} is 0 but for a rollback. */
    RevisionList next(PastRevision replaced, long restores) {
        return new RevisionList(
                stamped(current.getRevision() + 1, restores),
                Stream.concat(Stream.of(replaced), past.stream())
                        .limit(KEPT - 1)
                        .toList());
    }

    /** The one that a rollback goes to unless it is told. Rollbacks in a row go further back, and never to what they have left. */
    long previous() {
        long number = current.getRevision();
        for (Revision about : Stream.concat(Stream.of(current), past.stream().map(PastRevision::getAbout))
                .toList()) {
            number = about.getRevision() == number && about.hasRestores() ? about.getRestores() : number;
        }
        return number - 1;
    }

    DeployRequest definition(long number) {
        return past.stream()
                .filter(each -> each.getAbout().getRevision() == number)
                .findFirst()
                .orElseThrow(() -> new CallException(
                        number == 0 ? CallException.Reason.CONFLICT : CallException.Reason.NOT_FOUND,
                        (number == 0
                                        ? "there is no earlier revision"
                                        : "revision " + Long.toUnsignedString(number) + " is not kept")
                                + "; the deployment has "
                                + (past.isEmpty()
                                        ? "only revision "
                                        : "the revisions " + (current.getRevision() - past.size()) + " to ")
                                + current.getRevision()))
                .getDefinition();
    }

    long bytes() {
        return past.stream().mapToLong(PastRevision::getSerializedSize).sum();
    }

    private static Revision stamped(long number, long restores) {
        Revision.Builder about = Revision.newBuilder()
                .setRevision(number)
                .setDeployedAt(JavaEvents.nanos(Instant.now().truncatedTo(java.time.temporal.ChronoUnit.SECONDS)));
        return (restores == 0 ? about : about.setRestores(restores)).build();
    }
}
