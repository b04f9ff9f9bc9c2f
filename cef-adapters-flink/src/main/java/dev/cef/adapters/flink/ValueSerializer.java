package dev.cef.adapters.flink;

import java.io.IOException;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;
import org.jspecify.annotations.Nullable;

/** What the serialisers of immutable values share. Each value starts with its format's version. */
abstract class ValueSerializer<T> extends TypeSerializer<T> {
    private static final long serialVersionUID = 1;

    static int checkVersion(int found, int known) throws IOException {
        if (found < 1 || found > known) {
            throw new IOException("the saved state has format version " + found
                    + ", and this release reads up to version " + known + "; use the release that wrote it");
        }
        return found;
    }

    @Override
    public boolean isImmutableType() {
        return true;
    }

    @Override
    public @Nullable T createInstance() {
        return null;
    }

    @Override
    public T copy(T from) {
        return from;
    }

    @Override
    public T copy(T from, T reuse) {
        return from;
    }

    @Override
    public void copy(DataInputView in, DataOutputView out) throws IOException {
        serialize(deserialize(in), out);
    }

    @Override
    public int getLength() {
        return -1;
    }

    @Override
    public T deserialize(T reuse, DataInputView in) throws IOException {
        return deserialize(in);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ValueSerializer<?> && getClass().isInstance(other);
    }

    @Override
    public int hashCode() {
        return getClass().getName().hashCode();
    }
}
