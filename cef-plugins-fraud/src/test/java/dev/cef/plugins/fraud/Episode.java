package dev.cef.plugins.fraud;

import dev.cef.spi.Arguments;
import dev.cef.spi.Evaluator;
import dev.cef.spi.Event;
import dev.cef.spi.Function;
import dev.cef.spi.Memory;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One card's payments as a function sees them, one at a time. */
final class Episode implements Memory {
    private record Payment(
            long time, double amount, @Nullable String country, Memory memory) implements Event {
        @Override
        public double number(int field) {
            return amount;
        }

        @Override
        public @Nullable String text(int field) {
            return country;
        }
    }

    private record Span(Duration span) implements Arguments {
        @Override
        public double number(int parameter) {
            throw new IllegalStateException("a span is no number");
        }

        @Override
        public String text(int parameter) {
            throw new IllegalStateException("a span is no text");
        }

        @Override
        public Duration duration(int parameter) {
            return span;
        }
    }

    private final Map<Integer, Number> words = new HashMap<>();
    private final Map<Integer, String> texts = new HashMap<>();
    private final Evaluator evaluator;

    Episode(Function function) {
        this(function, Duration.ZERO);
    }

    Episode(Function function, Duration span) {
        evaluator = function.evaluator().bind(new Span(span));
    }

    double pay(double amount) {
        return evaluator.evaluate(new Payment(0, amount, null, this));
    }

    double payAt(long time) {
        return evaluator.evaluate(new Payment(time, Double.NaN, null, this));
    }

    double payIn(@Nullable String country) {
        return evaluator.evaluate(new Payment(0, Double.NaN, country, this));
    }

    int cellsUsed() {
        return words.size();
    }

    @Override
    public double number(int cell) {
        return (Double) words.getOrDefault(cell, Double.NaN);
    }

    @Override
    public void setNumber(int cell, double value) {
        words.put(cell, value);
    }

    @Override
    public long time(int cell) {
        return (Long) words.getOrDefault(cell, NO_TIME);
    }

    @Override
    public void setTime(int cell, long value) {
        words.put(cell, value);
    }

    @Override
    public @Nullable String text(int cell) {
        return texts.get(cell);
    }

    @Override
    public void setText(int cell, @Nullable String value) {
        texts.put(cell, value);
    }
}
