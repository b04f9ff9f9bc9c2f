package dev.cef.adapters.flink;

import dev.cef.application.Loader;
import dev.cef.application.ModelTraining;
import dev.cef.application.RunPlan;
import dev.cef.domain.engine.Engine;
import dev.cef.domain.event.EventBatch;
import dev.cef.domain.event.EventConsumer;
import dev.cef.domain.event.EventSource;
import dev.cef.domain.event.Input;
import dev.cef.domain.event.Schema;
import dev.cef.domain.fault.Source;
import dev.cef.domain.fault.Text;
import dev.cef.domain.forecast.Forecast;
import dev.cef.domain.matching.pattern.CompiledPattern;
import dev.cef.domain.port.Attachments;
import dev.cef.domain.port.Emit;
import dev.cef.domain.port.MatchDetails;
import dev.cef.domain.port.Moment;
import dev.cef.domain.port.ResultSink;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Events as lines of text, and what the embedded engine makes of them. */
final class Lines {
    static final List<String> FIELDS = List.of("id", "t", "x", "y", "kind", "lon", "lat");

    private Lines() {}

    /** In order of time, at least {@code leastStep} milliseconds apart. Some keys are rare, and some lines lack a position. */
    static List<String> random(int count, int keys, int leastStep) {
        Random random = new Random(7);
        List<String> lines = new ArrayList<>();
        long time = 1_700_000_000_000L;
        for (int i = 0; i < count; i++) {
            time += leastStep + 500L * random.nextInt(3);
            lines.add("k" + random.nextInt(1 + random.nextInt(keys)) + "," + time + "," + random.nextInt(10) + ","
                    + random.nextInt(100) + ",c" + random.nextInt(3) + ","
                    + (i % 7 == 0 || i >= count - 3 ? "" : random.nextInt(100) / 1e5) + ",48");
        }
        return lines;
    }

    static void map(String line, BiConsumer<String, Object> fields) {
        String[] cells = line.split(",", -1);
        for (int i = 0; i < cells.length; i++) {
            fields.accept(
                    FIELDS.get(i).toUpperCase(Locale.ROOT),
                    i == 1 && cells[i].matches("\\d+") ? (Object) Long.valueOf(cells[i]) : cells[i]);
        }
    }

    static EventSource source(List<String> lines, boolean ending) {
        return new EventSource() {
            @Override
            public void read(Schema schema, EventConsumer consumer) {
                EventBatch batch = new EventBatch(schema, 1);
                batch.setSize(1);
                for (String line : lines) {
                    fill(schema, line.split(",", -1), batch);
                    consumer.accept(batch);
                }
                if (ending) {
                    consumer.endEpisodes();
                }
            }

            @Override
            public List<String> fields(Schema known) {
                return FIELDS;
            }
        };
    }

    static byte[] train(String pattern, List<String> lines, boolean ending) {
        Loader loader = Formats.SETUP.loader();
        CompiledPattern compiled = loader.compile(new Source("p.yaml", pattern), Attachments.of(Map.of()));
        return ModelTraining.train(loader, compiled, source(lines, ending)).toBytes();
    }

    static Engine engine(byte[] model, Emit emit, List<String> records) {
        return RunPlan.forecasting(Formats.SETUP.loader().load(model, "m"))
                .start(emit, List.of(Text.of("kind", "test")), writer(records::add));
    }

    static Engine feed(Engine engine, List<String> lines, boolean ending) {
        source(lines, ending).read(engine.schema(), engine);
        return engine;
    }

    static ResultSink writer(Consumer<String> records) {
        return writer(records, false);
    }

    static ResultSink writer(Consumer<String> records, boolean events) {
        return new ResultSink() {
            @Override
            public boolean wantsEvents() {
                return events;
            }

            @Override
            public void match(Moment at) {
                records.accept(
                        where(at) + (at.details().equals(MatchDetails.NONE) ? "" : " " + at.details()) + " match");
            }

            @Override
            public void forecast(Moment at, Forecast is) {
                records.accept(where(at) + " "
                        + Arrays.asList(
                                is.probability(),
                                is.within(),
                                is.positive(),
                                is.likeliest(),
                                is.interval(),
                                is.cellSeconds(),
                                is.silentSeconds(),
                                Arrays.hashCode(is.distribution())));
            }
        };
    }

    /** Each key's records, in their order. */
    static Map<String, List<String>> byKey(Collection<String> records) {
        return records.stream().collect(Collectors.groupingBy(record -> record.split(" ")[0]));
    }

    private static String where(Moment at) {
        return at.key() + " " + at.time() + " " + at.index() + " " + at.copied(0);
    }

    private static void fill(Schema schema, String[] cells, EventBatch batch) {
        batch.keys()[0] = cells[0];
        batch.times()[0] = schema.timed() ? Long.parseLong(cells[1]) * 1_000_000 : 0;
        for (int column = 0; column < schema.inputs().size(); column++) {
            Input input = schema.inputs().get(column);
            String cell = input.names().stream()
                    .filter(FIELDS::contains)
                    .findFirst()
                    .map(name -> cells[FIELDS.indexOf(name)])
                    .orElse("");
            if (input.kind().hasNumbers()) {
                batch.numbers(column)[0] =
                        cell.isEmpty() || Character.isLetter(cell.charAt(0)) ? Double.NaN : Double.parseDouble(cell);
            }
            if (input.kind().hasTexts()) {
                batch.texts(column)[0] = cell.isEmpty() ? null : cell;
            }
        }
    }
}
