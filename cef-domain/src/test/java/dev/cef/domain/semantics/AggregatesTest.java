package dev.cef.domain.semantics;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cef.domain.engine.Engine;
import dev.cef.domain.fixture.Events;
import dev.cef.domain.fixture.MatchLines;
import dev.cef.domain.fixture.PatternBuilder;
import dev.cef.domain.fixture.Rounds;
import dev.cef.domain.forecast.Forecast;
import dev.cef.domain.matching.pattern.CompiledPattern;
import dev.cef.domain.port.Moment;
import dev.cef.domain.port.ResultSink;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

class AggregatesTest {
    private static final List<String> OF_VALUES =
            List.of("sum", "avg", "stddev", "lowest", "highest", "distinct", "first", "last");

    private record Row(String key, long second, Double x) {}

    @Test
    void eachAggregateEqualsPlainRecounting() {
        Random random = new Random(1);
        for (int round = 0; round < Rounds.perThousand(150); round++) {
            int span = 1 + random.nextInt(40);
            String unit = List.of("s", "", "whole").get(round % 3);
            String written = unit.equals("whole") ? ")" : ", " + span + unit + ")";
            PatternBuilder builder =
                    PatternBuilder.pattern(".").key("k").time("t").gap("20s");
            OF_VALUES.forEach(name -> builder.measure(name, name + "(x" + written));
            builder.measure("count", "count(x > 0" + written)
                    .measure("since", "since(x > 0)")
                    .measure("age", "age()");
            List<Row> rows = rows(random);
            List<Map<String, Object>> got = run(builder.compile(), rows, random);

            Map<String, List<Row>> episodes = new HashMap<>();
            for (int at = 0; at < rows.size(); at++) {
                Row row = rows.get(at);
                List<Row> episode = episodes.computeIfAbsent(row.key(), key -> new ArrayList<>());
                if (!episode.isEmpty()
                        && row.second() - episode.get(episode.size() - 1).second() > 20) {
                    episode.clear();
                }
                episode.add(row);
                List<Double> values = episode.stream()
                        .skip(unit.isEmpty() ? Math.max(0, episode.size() - span) : 0)
                        .filter(earlier ->
                                earlier.x() != null && (!unit.equals("s") || row.second() - earlier.second() <= span))
                        .map(Row::x)
                        .toList();
                Map<String, Object> measures = new HashMap<>(got.get(at));
                Double spread = (Double) measures.remove("stddev");
                assertThat(measures).as("round %d, row %d", round, at).isEqualTo(recount(values, episode));
                assertThat(spread == null ? -1 : spread)
                        .isCloseTo(stddev(values), org.assertj.core.data.Percentage.withPercentage(1e-12));
            }
        }
    }

    @Test
    void anOverflowLeavesWithItsValues() {
        PatternBuilder pattern = PatternBuilder.pattern("a").define("a", "sum(x, 2) = 3 and stddev(x, 2) < 1");
        assertThat(MatchLines.of(pattern, Events.table("x", "1.5e308", "1.5e308", "1", "2", "2")))
                .containsExactly("4 0s");
    }

    @Test
    void textIsAValueToo() {
        PatternBuilder pattern = PatternBuilder.pattern(".")
                .measure("last", "last(x)")
                .measure("first", "first(x, 2)")
                .measure("distinct", "distinct(x)");
        assertThat(MatchLines.of(pattern, Events.table("x", "7", "a", "", "7.0")))
                .containsExactly(
                        "1 0s last=7 first=7 distinct=1",
                        "2 0s last=a first=7 distinct=2",
                        "3 0s last=a first=a distinct=2",
                        "4 0s last=7 first=7 distinct=2");
    }

    /** Values of very different sizes, which a running sum in doubles would never get rid of. */
    private static List<Row> rows(Random random) {
        List<Row> rows = new ArrayList<>();
        long second = 0;
        double offset = random.nextBoolean() ? 0 : 1e9;
        for (int row = 0; row < 200; row++) {
            second += random.nextInt(60) == 0 ? 25 : random.nextInt(3);
            double x =
                    random.nextInt(20) == 0 ? random.nextGaussian() * 1e14 : offset + (random.nextInt(30) - 10) / 10.0;
            rows.add(new Row("k" + random.nextInt(2), second, random.nextInt(6) == 0 ? null : x));
        }
        return rows;
    }

    private static Map<String, Object> recount(List<Double> values, List<Row> episode) {
        long now = episode.get(episode.size() - 1).second();
        boolean none = values.isEmpty();
        Map<String, Object> all = new HashMap<>();
        all.put("sum", sum(values).doubleValue());
        all.put("avg", none ? null : sum(values).doubleValue() / values.size());
        all.put("lowest", none ? null : Collections.min(values));
        all.put("highest", none ? null : Collections.max(values));
        all.put("distinct", (double) Set.copyOf(values).size());
        all.put("first", none ? null : values.get(0));
        all.put("last", none ? null : values.get(values.size() - 1));
        all.put("count", (double) values.stream().filter(x -> x > 0).count());
        all.put(
                "since",
                episode.stream()
                        .filter(row -> row.x() != null && row.x() > 0)
                        .map(row -> (double) (now - row.second()))
                        .min(Double::compare)
                        .orElse(null));
        all.put("age", (double) (now - episode.get(0).second()));
        return all;
    }

    private static BigDecimal sum(List<Double> values) {
        return values.stream().map(BigDecimal::new).reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    private static double stddev(List<Double> values) {
        int n = values.size();
        BigDecimal squares =
                values.stream().map(x -> new BigDecimal(x).pow(2)).reduce(BigDecimal.ZERO, BigDecimal::add);
        return n < 2
                ? -1
                : Math.sqrt(squares.multiply(BigDecimal.valueOf(n))
                        .subtract(sum(values).pow(2))
                        .divide(BigDecimal.valueOf(n * (n - 1L)), MathContext.DECIMAL128)
                        .doubleValue());
    }

    /** Each batch goes to a new engine, which goes on from the saved episodes. */
    private static List<Map<String, Object>> run(CompiledPattern pattern, List<Row> rows, Random random) {
        List<Map<String, Object>> measures = new ArrayList<>();
        ResultSink sink = new ResultSink() {
            @Override
            public void match(Moment at) {
                measures.add(at.details().measures());
            }

            @Override
            public void forecast(Moment at, Forecast forecast) {}
        };
        Engine[] engine = {Engine.detecting(pattern, List.of(), sink)};
        Events.table(
                        "k,t,x",
                        rows.stream()
                                .map(row -> row.key() + "," + row.second() + "," + Objects.toString(row.x(), ""))
                                .toArray(String[]::new))
                .inBatchesOf(1 + random.nextInt(60))
                .read(engine[0].schema(), batch -> {
                    Engine next = Engine.detecting(pattern, List.of(), sink);
                    next.takeOver(engine[0]);
                    next.accept(batch);
                    engine[0] = next;
                });
        return measures;
    }
}
