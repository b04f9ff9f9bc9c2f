package dev.cef.adapters.flink;

import dev.cef.application.RunPlan;
import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Words;
import dev.cef.domain.packed.Packer;
import java.security.MessageDigest;
import java.util.Arrays;
import org.apache.flink.api.common.state.BroadcastState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.typeutils.base.StringSerializer;
import org.apache.flink.api.common.typeutils.base.array.BytePrimitiveArraySerializer;
import org.apache.flink.runtime.state.StateInitializationContext;

/** What a subtask runs, kept in broadcast state. */
final class CurrentModel {
    private static final String PATTERN = "pattern";
    private static final String GIVEN = "given";
    private static final String REPLACEMENT = "replacement";

    private final PlanSource source;
    private final BroadcastState<String, byte[]> state;
    private RunPlan loaded;

    /** A replacement outlives a restore, unless the job is now given another model than before. */
    CurrentModel(PlanSource source, boolean keepsEvents, StateInitializationContext context) throws Exception {
        this.source = source;
        state = context.getOperatorStateStore()
                .getBroadcastState(new MapStateDescriptor<>(
                        "model-1", StringSerializer.INSTANCE, BytePrimitiveArraySerializer.INSTANCE));
        loaded = source.load();
        byte[] pattern = new Packer().word(loaded.fingerprint(keepsEvents)).take();
        if (state.contains(PATTERN) && !Arrays.equals(state.get(PATTERN), pattern)) {
            throw new InputException(
                    "the saved state is that of a pattern that matches differently from "
                            + Words.quote(loaded.pattern().definition().name())
                            + ", or keeps other measures or events; go on with a model of the old pattern, or start without the saved state");
        }
        byte[] given = MessageDigest.getInstance("SHA-256")
                .digest(source instanceof PlanSource.OfModel model ? model.bytes() : pattern);
        if (!Arrays.equals(state.get(GIVEN), given)) {
            state.remove(REPLACEMENT);
        }
        state.put(PATTERN, pattern);
        state.put(GIVEN, given);
        if (state.contains(REPLACEMENT)) {
            replace(state.get(REPLACEMENT));
        }
    }

    RunPlan loaded() {
        return loaded;
    }

    /** Nothing is changed if the model is refused. */
    void replace(byte[] model) throws Exception {
        loaded = source.loadReplacement(loaded, model);
        state.put(REPLACEMENT, model);
    }
}
