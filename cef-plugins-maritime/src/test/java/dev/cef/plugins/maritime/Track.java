package dev.cef.plugins.maritime;

import dev.cef.spi.Arguments;
import dev.cef.spi.Event;
import dev.cef.spi.Function;
import dev.cef.spi.Memory;
import dev.cef.spi.Stage;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One ship's messages through a stage, without the engine. A message is seconds, lon, lat, sog, cog, heading, rot. */
final class Track implements Stage.Output {
    private static final long SECOND = 1_000_000_000;

    private final Stage.Rewriter rewriter;
    private final Cells cells = new Cells();
    private final List<double[]> emitted = new ArrayList<>();
    private double[] incoming = {};
    private double[] draft = {};

    Track(Stage stage, Object... arguments) {
        rewriter = stage.binder().bind(new Constants(List.of(arguments)));
    }

    /** A function's value for a message that has no time. */
    static double value(Function function, List<Object> arguments, double... fields) {
        double[] message = new double[fields.length + 1];
        System.arraycopy(fields, 0, message, 1, fields.length);
        return function.evaluator().bind(new Constants(arguments)).evaluate(new Message(padded(message), new Cells()));
    }

    /** Gives what the stage emitted for this message. */
    List<double[]> send(double... message) {
        incoming = padded(message);
        draft = incoming.clone();
        emitted.clear();
        rewriter.rewrite(new Message(incoming, cells), this);
        return List.copyOf(emitted);
    }

    @Override
    public void setNumber(int field, double value) {
        draft[field + 1] = value;
    }

    @Override
    public void setText(int field, @Nullable String value) {
        throw new UnsupportedOperationException();
    }

    @Override
    public void setTime(long time) {
        draft[0] = (double) time / SECOND;
    }

    @Override
    public void emit() {
        emitted.add(draft);
        draft = incoming.clone();
    }

    private static double[] padded(double[] message) {
        double[] padded = Arrays.copyOf(message, 7);
        Arrays.fill(padded, message.length, padded.length, Double.NaN);
        return padded;
    }

    private record Constants(List<Object> values) implements Arguments {
        @Override
        public double number(int parameter) {
            return ((Number) values.get(parameter)).doubleValue();
        }

        @Override
        public String text(int parameter) {
            return (String) values.get(parameter);
        }

        @Override
        public Duration duration(int parameter) {
            return (Duration) values.get(parameter);
        }
    }

    private static final class Message implements Event {
        private final double[] values;
        private final Memory memory;

        Message(double[] values, Memory memory) {
            this.values = values;
            this.memory = memory;
        }

        @Override
        public double number(int field) {
            return values[field + 1];
        }

        @Override
        public @Nullable String text(int field) {
            throw new UnsupportedOperationException();
        }

        @Override
        public long time() {
            return (long) values[0] * SECOND;
        }

        @Override
        public Memory memory() {
            return memory;
        }
    }

    private static final class Cells implements Memory {
        private final Map<Integer, Number> cells = new HashMap<>();

        @Override
        public double number(int cell) {
            return (Double) cells.getOrDefault(cell, Double.NaN);
        }

        @Override
        public void setNumber(int cell, double value) {
            cells.put(cell, value);
        }

        @Override
        public long time(int cell) {
            return (Long) cells.getOrDefault(cell, NO_TIME);
        }

        @Override
        public void setTime(int cell, long value) {
            cells.put(cell, value);
        }

        @Override
        public @Nullable String text(int cell) {
            throw new UnsupportedOperationException();
        }

        @Override
        public void setText(int cell, @Nullable String value) {
            throw new UnsupportedOperationException();
        }
    }
}
