package dev.cef.adapters.file.cell;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A cursor that stands on a row of one cell, and has no rows after it. */
final class SingleCell implements Rows {
    private final String text;
    private final byte[] bytes;

    SingleCell(String cell) {
        text = cell.strip();
        byte[] plain = text.getBytes(StandardCharsets.UTF_8);
        bytes = Arrays.copyOf(plain, plain.length + SLACK);
    }

    @Override
    public boolean next() {
        return false;
    }

    @Override
    public @Nullable Flaw flaw() {
        return null;
    }

    @Override
    public byte[] bytes() {
        return bytes;
    }

    @Override
    public int start(int field) {
        return 0;
    }

    @Override
    public int end(int field) {
        return bytes.length - SLACK;
    }

    @Override
    public String text(int field) {
        return text;
    }

    @Override
    public String name(int field) {
        return "";
    }

    @Override
    public long line() {
        return 1;
    }

    @Override
    public String place() {
        return "the cell";
    }

    @Override
    public String raw() {
        return text;
    }

    @Override
    public List<String> cells() {
        return List.of(text);
    }

    @Override
    public Point point() {
        return Point.LIKELY_DECIMAL;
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
