package dev.cef.benchmarks;

import com.espertech.esper.common.client.EventSender;
import com.espertech.esper.common.client.configuration.Configuration;
import com.espertech.esper.compiler.client.CompilerArguments;
import com.espertech.esper.compiler.client.EPCompileException;
import com.espertech.esper.compiler.client.EPCompilerProvider;
import com.espertech.esper.runtime.client.EPDeployException;
import com.espertech.esper.runtime.client.EPRuntime;
import com.espertech.esper.runtime.client.EPRuntimeProvider;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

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
                            define %s);
            """;

    private static final String NAMES = "ABCDEFGH";

    private final Payments payments;
    private final int patterns;
    private final Tally tally = new Tally();
    private final EventSender sender;

    /** An event, as a bean. */
    public record Payment(String getCard, long getNanos, double getAmount) {}

    /** With the first of {@link ManyPatterns}, each as a statement. */
    Esper(Payments payments, int patterns) throws EPCompileException, EPDeployException {
        this.payments = payments;
        this.patterns = patterns;
        sender = start(
                Payment.class,
                IntStream.range(0, patterns).mapToObj(Esper::statement).collect(Collectors.joining()),
                this);
    }

    private static String statement(int number) {
        return QUERY.formatted(IntStream.range(0, NAMES.length() - 1)
                .mapToObj(step -> "%1$s as %1$s.amount %2$s %3$s.amount"
                        .formatted(
                                NAMES.charAt(step + 1),
                                ManyPatterns.falls(number, step) ? "<" : ">",
                                NAMES.charAt(step)))
                .collect(Collectors.joining(", ")));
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
        Stream.of(runtime.getDeploymentService()
                        .deploy(EPCompilerProvider.getCompiler().compile(query, new CompilerArguments(configuration)))
                        .getStatements())
                .forEach(statement -> statement.setSubscriber(subscriber));
        return runtime.getEventService().getEventSender(events.getSimpleName());
    }

    /** Esper calls this with each match. */
    public void update(String card, long time) {
        tally.match(card, time);
    }

    @Override
    public void check() {
        lap();
        tally.endCheck().mustBe(ManyPatterns.matches(payments, patterns));
    }

    @Override
    public long lap() {
        for (int i = 0; i < payments.size(); i++) {
            sender.sendEvent(new Payment(payments.cards()[i], payments.times()[i], payments.amounts()[i]));
        }
        return payments.size();
    }
}
