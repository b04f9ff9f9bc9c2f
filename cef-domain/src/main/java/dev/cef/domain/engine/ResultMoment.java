package dev.cef.domain.engine;

import dev.cef.domain.matching.partial.PartialMatcher;
import dev.cef.domain.matching.pipeline.Episodes;
import dev.cef.domain.matching.pipeline.Pipeline;
import dev.cef.domain.port.MatchDetails;
import dev.cef.domain.port.Moment;
import org.jspecify.annotations.Nullable;

/** The {@link Moment} that a sink is shown: a row of the batch in hand, or a later moment of its episode. */
final class ResultMoment implements Moment {
    private final Pipeline pipeline;
    private final int copied;
    private final int firstCopied;
    private final int spill;
    private int row;
    private int endedSlot = Episodes.NONE;
    private long endTime;
    private boolean wasPositive;
    private @Nullable PartialMatcher partial;
    private MatchDetails endDetails = MatchDetails.NONE;

    ResultMoment(Pipeline pipeline) {
        this.pipeline = pipeline;
        copied = pipeline.columns().copied();
        firstCopied = pipeline.columns().firstCopied();
        spill = pipeline.program().spills();
    }

    ResultMoment at(int newRow) {
        row = newRow;
        endedSlot = Episodes.NONE;
        return this;
    }

    ResultMoment after(boolean positive) {
        wasPositive = positive;
        return this;
    }

    @Override
    public boolean wasPositive() {
        return wasPositive;
    }

    ResultMoment detailsFrom(@Nullable PartialMatcher matcher) {
        partial = matcher;
        return this;
    }

    @Override
    public MatchDetails details() {
        MatchDetails details = endedSlot != Episodes.NONE ? endDetails : partial == null ? null : partial.details(row);
        return details == null ? MatchDetails.NONE : details;
    }

    ResultMoment atEnd(int slot, long time, MatchDetails details) {
        endDetails = details;
        endedSlot = slot;
        endTime = time;
        return this;
    }

    /** Keeps a row's copied fields, for the match that the end of its episode would complete. */
    void remember(int last) {
        for (int field = 0; field < copied; field++) {
            pipeline.episodes()
                    .cells()
                    .spill(pipeline.rows().slots()[last], spill)
                    .setText(field, pipeline.rows().batch().texts(firstCopied + field)[last]);
        }
    }

    @Override
    public String key() {
        return endedSlot == Episodes.NONE
                ? pipeline.rows().batch().keys()[row]
                : pipeline.episodes().key(endedSlot);
    }

    @Override
    public long time() {
        return endedSlot == Episodes.NONE ? pipeline.rows().batch().times()[row] : endTime;
    }

    @Override
    public long index() {
        return endedSlot == Episodes.NONE
                ? pipeline.rows().indexes()[row]
                : pipeline.episodes().index(endedSlot);
    }

    @Override
    public @Nullable String copied(int field) {
        return endedSlot == Episodes.NONE
                ? pipeline.rows().batch().texts(firstCopied + field)[row]
                : pipeline.episodes().cells().spill(endedSlot, spill).text(field);
    }

    @Override
    public long origin() {
        return endedSlot == Episodes.NONE ? pipeline.rows().batch().origins()[row] : pipeline.closingOrigin();
    }
}
