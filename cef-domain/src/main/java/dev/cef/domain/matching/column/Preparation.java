package dev.cef.domain.matching.column;

import dev.cef.domain.event.EventBatch;
import dev.cef.domain.event.Schema;
import dev.cef.domain.language.condition.Invocation;
import dev.cef.domain.language.condition.StageCall;
import dev.cef.domain.matching.episode.Cells;
import dev.cef.domain.matching.episode.RegionMemory;
import dev.cef.spi.Stage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Passes one event at a time through the stages of {@code prepare}. Stage i reads row i of a scratch batch and drafts
 * its output in row i + 1, so nothing is buffered however many events a stage adds.
 */
public final class Preparation {
    /** Takes what comes out of the last stage. */
    @FunctionalInterface
    public interface Receiver {
        void accept(EventBatch batch, int row);
    }

    private final EventBatch drafts;
    private final int[] slots;
    private final List<Step> steps = new ArrayList<>();
    private final Receiver receiver;

    public Preparation(TermProgram program, Schema schema, Cells cells, Receiver receiver) {
        this.receiver = receiver;
        slots = new int[program.stages().size() + 1];
        drafts = new EventBatch(schema, slots.length);
        for (int i = 0; i < program.stages().size(); i++) {
            steps.add(new Step(program, schema, i, cells));
        }
    }

    /** Returns false if the stages threw the event away as never sent. */
    public boolean accept(EventBatch batch, int row, int slot) {
        drafts.setProvenance(batch.provenance());
        drafts.copyRow(batch, row, 0);
        Arrays.fill(slots, slot);
        return runFrom(0);
    }

    private boolean runFrom(int level) {
        if (level < steps.size()) {
            return steps.get(level).run();
        }
        receiver.accept(drafts, level);
        return true;
    }

    private final class Step implements Stage.Output {
        private final int level;
        private final Invocation invocation;
        private final Stage.Rewriter rewriter;
        private final EventView view;
        private final FieldColumns[] written;
        private boolean emitted;
        private boolean kept;
        /** A failure from further down. This stage is not to blame for it, and cannot hide it by catching it. */
        private @Nullable RuntimeException downstream;

        Step(TermProgram program, Schema schema, int level, Cells cells) {
            this.level = level;
            StageCall call = program.stages().get(level);
            invocation = call.invocation();
            rewriter = invocation.bound(Stage.Rewriter.class);
            view = new EventView(call.fields(), new RegionMemory(cells, program.stageRegion(level)), slots).at(level);
            view.bind(drafts, program);
            written = call.fields().stream()
                    .map(field -> new FieldColumns(schema, program.column(field)))
                    .toArray(FieldColumns[]::new);
        }

        boolean run() {
            drafts.copyRow(drafts, level, level + 1);
            emitted = false;
            kept = false;
            downstream = null;
            boolean sent;
            try {
                sent = rewriter.rewrite(view, this);
            } catch (Exception | Error e) {
                rethrowDownstream();
                throw invocation.failure(drafts.describe(level), e);
            }
            rethrowDownstream();
            return sent && (kept || !emitted);
        }

        private void rethrowDownstream() {
            if (downstream != null) {
                throw downstream;
            }
        }

        @Override
        public void setNumber(int field, double value) {
            written[field].setNumber(drafts, level, level + 1, value);
        }

        @Override
        public void setText(int field, @Nullable String value) {
            written[field].setText(drafts, level, level + 1, value);
        }

        @Override
        public void setTime(long time) {
            if (time > view.time()) {
                throw new IllegalArgumentException("a stage cannot emit an event from the future");
            }
            drafts.times()[level + 1] = time;
        }

        @Override
        public void emit() {
            rethrowDownstream();
            emitted = true;
            try {
                kept |= runFrom(level + 1);
            } catch (RuntimeException e) {
                downstream = e;
                throw e;
            }
            drafts.copyRow(drafts, level, level + 1);
        }
    }
}
