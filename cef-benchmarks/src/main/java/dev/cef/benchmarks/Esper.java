package dev.cef.benchmarks;

import com.espertech.esper.common.client.EventSender;
import com.espertech.esper.common.client.configuration.Configuration;
import com.espertech.esper.compiler.client.CompilerArguments;
import com.espertech.esper.compiler.client.EPCompileException;
import com.espertech.esper.compiler.client.EPCompilerProvider;
import com.espertech.esper.runtime.client.EPDeployException;
import com.espertech.esper.runtime.client.EPRuntime;
import com.espertech.esper.runtime.client.EPRuntimeProvider;

/** Esper detecting seven rises in a row, set up for one thread. It is public for Esper's generated code. */
public final class Esper implements Work {
    /**
     * By default Esper skips past a match's last row, and so would miss the matches that overlap it. The shorter form
     * with {@code prev(amount)} misses about one match in eighty on these payments, so each payment has a name.
     */
    private static final String QUERY = """
            select card, at_time from Payment match_recognize (
              partition by card
              measures H.card as card, H.nanos as at_time
              after match skip to current row
              pattern (A B C D E F G H)
              define B as B.amount > A.amount, C as C.amount > B.amount, D as D.amount > C.amount,
                E as E.amount > D.amount, F as F.amount > E.amount, G as G.amount > F.amount,
                H as H.amount > G.amount)
            """;

    private final Payments payments = Payments.present();
    private final Tally tally = new Tally();
    private final EventSender sender;

    /** An event, as a bean. */
    public record Payment(String getCard, long getNanos, double getAmount) {}

    Esper() throws EPCompileException, EPDeployException {
        sender = start(Payment.class, QUERY, this);
    }

    /** The subscriber's {@code update} gets each match. */
    static EventSender start(Class<?> events, String query, Object subscriber)
            throws EPCompileException, EPDeployException {
        Configuration configuration = new Configuration();
        configuration.getCommon().addEventType(events.getSimpleName(), events);
        configuration.getCompiler().getByteCode().setAllowSubscriber(true);
        configuration.getRuntime().getThreading().setInternalTimerEnabled(false);
        configuration.getRuntime().getThreading().setListenerDispatchPreserveOrder(false);
        configuration.getRuntime().getExecution().setDisableLocking(true);
        EPRuntime runtime = EPRuntimeProvider.getDefaultRuntime(configuration);
        runtime.getDeploymentService()
                .deploy(EPCompilerProvider.getCompiler().compile(query, new CompilerArguments(configuration)))
                .getStatements()[0]
                .setSubscriber(subscriber);
        return runtime.getEventService().getEventSender(events.getSimpleName());
    }

    /** Esper calls this with each match. */
    public void update(String card, long time) {
        tally.match(card, time);
    }

    @Override
    public void check() {
        lap();
        tally.endCheck().mustBe(payments.matches());
    }

    @Override
    public long lap() {
        for (int i = 0; i < payments.size(); i++) {
            sender.sendEvent(new Payment(payments.cards()[i], payments.times()[i], payments.amounts()[i]));
        }
        return payments.size();
    }
}
