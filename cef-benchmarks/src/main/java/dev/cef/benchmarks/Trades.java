package dev.cef.benchmarks;

import dev.cef.adapters.file.events.EventFiles;
import dev.cef.adapters.file.events.ReadOptions;
import dev.cef.domain.event.EventLog;
import dev.cef.domain.event.Input;
import dev.cef.domain.event.Schema;
import dev.cef.domain.fault.Text;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** A day of trades in memory, two patterns with memory on them, and their right answers by plain loops. */
record Trades(String[] names, String[] types, long[] times, double[] prices, double[] volumes) {
    static final String FILE = "stocks/trades.csv.gz";
    static final long SECOND = 1_000_000_000L;
    static final double JUMP = 1.0005;

    private static final String REBOUND = """
            version: 2
            time: time
            define:
              sold: type = 'SELL' and name = 'INTC'
              bought: type = 'BUY' and name = 'RIMM'
              dearer: type = 'BUY' and name = 'QQQ' and price > sold.price
            pattern: sold bought dearer
            selection: skip-till-any
            """;
    private static final String CLIMB = """
            version: 2
            key: name
            time: time
            define:
              low: type = 'SELL'
              bid: type = 'BUY' and price >= low.price
              jump: type = 'BUY' and price > low.price * 1.0005
            pattern: low bid{2,} jump
            after-match: restart
            measures:
              bids: count(bid.*)
              volume: sum(bid.volume)
            """;

    static Trades read(Path data) {
        Function<String, Input> number = name -> Input.of(Text.of(name, FILE), Input.Kind.NUMBER);
        Function<String, Input> text = name -> Input.of(Text.of(name, FILE), Input.Kind.TEXT);
        Schema schema = new Schema(
                List.of(text.apply("name")),
                text.apply("time"),
                List.of(text.apply("type"), number.apply("price"), number.apply("volume")),
                0);
        EventLog log = EventLog.of(
                new EventFiles(
                        List.of(data.resolve(FILE)),
                        ReadOptions.builder().timeFormat("epoch-millis").build()),
                schema);
        int size = (int) log.size();
        Trades trades =
                new Trades(new String[size], new String[size], new long[size], new double[size], new double[size]);
        int[] at = {0};
        log.read(schema, batch -> {
            System.arraycopy(batch.keys(), 0, trades.names, at[0], batch.size());
            System.arraycopy(batch.texts(0), 0, trades.types, at[0], batch.size());
            System.arraycopy(batch.times(), 0, trades.times, at[0], batch.size());
            System.arraycopy(batch.numbers(1), 0, trades.prices, at[0], batch.size());
            System.arraycopy(batch.numbers(2), 0, trades.volumes, at[0], batch.size());
            at[0] += batch.size();
        });
        return trades;
    }

    Work rebound(int seconds) {
        String[] noKeys = new String[times.length];
        Arrays.fill(noKeys, "");
        return InMemory.detecting(REBOUND + "window: " + seconds + "s", table(noKeys), rebounds(seconds));
    }

    Work climb(int seconds) {
        return InMemory.detecting(CLIMB + "window: " + seconds + "s", table(names), climbs(seconds));
    }

    String rebounds(int seconds) {
        Matches matches = new Matches();
        for (int end = 0; end < times.length; end++) {
            boolean bought = false;
            for (int at = end - 1;
                    is(end, "BUY", "QQQ") && at >= 0 && times[end] - times[at] <= seconds * SECOND;
                    at--) {
                if (bought && is(at, "SELL", "INTC") && prices[end] > prices[at]) {
                    matches.add("", times[end]);
                    break;
                }
                bought |= is(at, "BUY", "RIMM");
            }
        }
        return matches.toString();
    }

    String climbs(int seconds) {
        Matches matches = new Matches();
        // For each name, the row of its open climb's sale, and how many bids have followed.
        Map<String, int[]> open = new HashMap<>();
        for (int at = 0; at < times.length; at++) {
            int[] climb = open.remove(names[at]);
            if (types[at].equals("SELL")) {
                open.put(names[at], new int[] {at, 0});
            } else if (climb != null
                    && times[at] - times[climb[0]] <= seconds * SECOND
                    && prices[at] >= prices[climb[0]]) {
                if (climb[1]++ >= 2 && prices[at] > prices[climb[0]] * JUMP) {
                    matches.add(names[at], times[at]);
                } else {
                    open.put(names[at], climb);
                }
            }
        }
        return matches.toString();
    }

    private boolean is(int row, String type, String name) {
        return types[row].equals(type) && names[row].equals(name);
    }

    private Table table(String[] keys) {
        // A field that is compared with a field comes as text too.
        String[] priceTexts = Arrays.stream(prices)
                .mapToObj(price -> String.valueOf(price).intern())
                .toArray(String[]::new);
        return new Table(
                keys,
                times,
                Map.of("price", prices, "volume", volumes),
                Map.of("name", names, "type", types, "price", priceTexts));
    }
}
