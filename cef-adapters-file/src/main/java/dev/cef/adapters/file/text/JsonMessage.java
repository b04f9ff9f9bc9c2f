package dev.cef.adapters.file.text;

import dev.cef.adapters.file.cell.Rows;
import dev.cef.domain.event.Input;
import java.util.List;

/** A cursor that stands on one JSON object, and has no rows after it. */
public final class JsonMessage extends JsonRow {
    public JsonMessage(List<Input> fields) {
        super(fields);
    }

    /** Stands on this message, whose bytes must stay as they are until the next one. */
    public void set(byte[] message) {
        boolean marked = message.length >= 3
                && message[0] == (byte) 0xEF
                && message[1] == (byte) 0xBB
                && message[2] == (byte) 0xBF;
        load(message, marked ? 3 : 0, message.length);
    }

    @Override
    public boolean next() {
        return false;
    }

    @Override
    public long line() {
        return 1;
    }

    @Override
    public String place() {
        return "the message";
    }

    @Override
    public Rows ahead() {
        return this;
    }

    @Override
    public List<String> notes() {
        return List.of();
    }

    @Override
    public void close() {}
}
