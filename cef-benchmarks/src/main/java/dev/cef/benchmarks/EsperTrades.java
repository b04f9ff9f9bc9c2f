package dev.cef.benchmarks;

import com.espertech.esper.common.client.EventSender;
import com.espertech.esper.compiler.client.EPCompileException;
import com.espertech.esper.runtime.client.EPDeployException;

/** Esper's {@code match_recognize} on the two patterns of {@link Trades}. It is public for Esper's generated code. */
public final class EsperTrades implements Work {
    /** Esper has no skip-till-any, so the events between are atoms too. */
    private static final String REBOUND = """
            select '' as name, at_time, serial from Trade%s match_recognize (
              measures D.nanos as at_time, D.serial as serial
              after match skip to current row
              pattern (S X*? B Y* D)
              define S as S.type = 'SELL' and S.name = 'INTC',
                X as not (X.type = 'BUY' and X.name = 'RIMM') and X.nanos - S.nanos <= 10000000000L,
                B as B.type = 'BUY' and B.name = 'RIMM' and B.nanos - S.nanos <= 10000000000L,
                Y as Y.nanos - S.nanos <= 10000000000L,
                D as D.type = 'BUY' and D.name = 'QQQ' and D.price > S.price and D.nanos - S.nanos <= 10000000000L)
            """;

    /** An expert's addition, which spares Esper the events that no atom reads. */
    private static final String FILTER =
            "((type = 'SELL' and name = 'INTC') or (type = 'BUY' and name in ('RIMM', 'QQQ')))";

    private static final String CLIMB = """
            select name, at_time, serial from Trade match_recognize (
              partition by name
              measures J.name as name, J.nanos as at_time, J.serial as serial, count(B.price) as bids, sum(B.volume) as volume
              pattern (L B{2,} J)
              define L as L.type = 'SELL',
                     B as B.type = 'BUY' and B.price >= L.price and B.nanos - L.nanos <= 5000000000L,
                     J as J.type = 'BUY' and J.price > L.price * 1.0005 and J.nanos - L.nanos <= 5000000000L)
            """;
    private static final long DAY = 86_400 * Trades.SECOND;

    private final Trades trades;
    private final String expected;
    private final Tally tally = new Tally();
    private final EventSender sender;
    private long shift;
    private long serial;
    private long lastEnd = -1;

    /** An event, as a bean. */
    public record Trade(
            String getName, String getType, long getNanos, double getPrice, double getVolume, long getSerial) {}

    private EsperTrades(Trades trades, String query, String expected) throws EPCompileException, EPDeployException {
        this.trades = trades;
        this.expected = expected;
        sender = Esper.start(Trade.class, query, this);
    }

    static Work rebound(Trades trades, boolean filtered) throws EPCompileException, EPDeployException {
        return new EsperTrades(trades, REBOUND.formatted(filtered ? FILTER : ""), trades.rebounds(10));
    }

    static Work climb(Trades trades) throws EPCompileException, EPDeployException {
        return new EsperTrades(trades, CLIMB, trades.climbs(5));
    }

    /** Esper calls this with each match. Several may end at one event, which counts once. */
    public void update(String name, long time, long end) {
        if (end != lastEnd) {
            tally.match(name, time);
            lastEnd = end;
        }
    }

    @Override
    public void check() {
        lap();
        tally.endCheck().mustBe(expected);
    }

    @Override
    public long lap() {
        for (int i = 0; i < trades.times().length; i++) {
            sender.sendEvent(new Trade(
                    trades.names()[i],
                    trades.types()[i],
                    trades.times()[i] + shift,
                    trades.prices()[i],
                    trades.volumes()[i],
                    serial++));
        }
        shift += DAY;
        return trades.times().length;
    }
}
