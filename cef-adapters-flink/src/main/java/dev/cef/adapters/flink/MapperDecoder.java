package dev.cef.adapters.flink;

import dev.cef.application.event.EventFault;
import dev.cef.application.event.JavaEvents;
import dev.cef.application.event.ReadingPolicy;
import dev.cef.domain.event.EventBatch;
import dev.cef.domain.event.Schema;
import dev.cef.domain.fault.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads events from a user's own objects, by the fields that a {@link FieldMapper} names. */
record MapperDecoder<T>(Setup setup, FieldMapper<T> mapper, Set<ReadingPolicy> policies) implements Decoder<T> {
    MapperDecoder(Setup setup, FieldMapper<T> mapper) {
        this(setup, mapper, Set.of(ReadingPolicy.WHOLE_TIMES_IN_MILLISECONDS));
    }

    @Override
    public Decoder<T> withKeysAsGiven() {
        return new MapperDecoder<>(
                setup, mapper, Set.of(ReadingPolicy.WHOLE_TIMES_IN_MILLISECONDS, ReadingPolicy.KEYS_AS_GIVEN));
    }

    @Override
    public Reader<T> open(Schema schema) {
        return new ObjectReader<>(mapper, new JavaEvents(schema, setup.cells(schema), policies));
    }

    private static final class ObjectReader<T> implements Reader<T>, Consumer<EventFault> {
        private final FieldMapper<T> mapper;
        private final JavaEvents values;
        private final BiConsumer<String, @Nullable Object> fields;
        private final List<String> warnings = new ArrayList<>();
        private @Nullable String rejection;

        ObjectReader(FieldMapper<T> mapper, JavaEvents values) {
            this.mapper = mapper;
            this.values = values;
            fields = values::setField;
        }

        @Override
        public @Nullable String read(T object, EventBatch batch, int row) {
            warnings.clear();
            rejection = null;
            values.startEvent();
            mapper.map(object, fields);
            batch.setSize(row);
            values.append(0, 1, batch.origins()[row], batch, this);
            return rejection;
        }

        @Override
        public void accept(EventFault fault) {
            if (fault.cause() == EventFault.Cause.UNREADABLE_NUMBER) {
                warnings.add(Words.quote(fault.detail()) + " in "
                        + Words.quote(fault.field().name()) + " is no number, and counts as missing");
            } else {
                rejection = JavaEvents.describe(fault);
            }
        }

        @Override
        public List<String> warnings() {
            return warnings;
        }
    }
}
