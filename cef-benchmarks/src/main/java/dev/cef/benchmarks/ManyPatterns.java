package dev.cef.benchmarks;

import dev.cef.application.RunPlan;
import dev.cef.application.group.EngineGroup;
import dev.cef.domain.event.EventBatch;
import dev.cef.domain.port.Emit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Patterns that share two conditions: each is another run of seven rises and falls of a card's amount. */
final class ManyPatterns implements Work {
    private static final int STEPS = 7;
    private static final int EVENTS = 50_000;

    private final Payments payments = present();
    private final Tally tally = new Tally();
    private final int count;
    private final EngineGroup group;
    private final EventBatch batch;
    private long shift;

    ManyPatterns(int count) throws IOException {
        this.count = count;
        Path folder = folder(count);
        List<RunPlan> plans = IntStream.range(0, count)
                .mapToObj(number -> RunPlan.detecting(
                        Models.FILES.pattern(folder.resolve("p" + number + ".yaml"), UnaryOperator.identity())))
                .toList();
        group = new EngineGroup(plans, Emit.ALL, List.of(), plan -> tally);
        batch = new EventBatch(group.schema());
    }

    static Payments present() {
        return Payments.generate(Models.FILES, 2, EVENTS, Payments.CARDS);
    }

    /** A number's bits are its pattern's steps, the first one highest; a set bit is a fall. So pattern 0 is seven rises. */
    static boolean falls(int number, int step) {
        return (number >> (STEPS - 1 - step) & 1) != 0;
    }

    static Path folder(int count) throws IOException {
        Path folder = Files.createDirectories(Inputs.FOLDER.resolve("patterns-" + count));
        for (int number = 0; number < count; number++) {
            int bits = number;
            Files.writeString(
                    folder.resolve("p" + number + ".yaml"),
                    "key: card\ntime: timestamp\ndefine:\n  rise: amountDiff > 0\n  fall: amountDiff < 0\npattern: "
                            + IntStream.range(0, STEPS)
                                    .mapToObj(step -> falls(bits, step) ? "fall" : "rise")
                                    .collect(Collectors.joining(" "))
                            + "\n");
        }
        return folder;
    }

    /** The right answer, from a plain loop. */
    static String matches(Payments payments, int count) {
        Matches matches = new Matches();
        Map<String, double[]> lastEight = new HashMap<>();
        for (int row = 0; row < payments.size(); row++) {
            double[] seen = lastEight.computeIfAbsent(payments.cards()[row], card -> new double[STEPS + 1]);
            System.arraycopy(seen, 1, seen, 0, STEPS);
            seen[STEPS] = payments.amounts()[row];
            int number = 0;
            for (int step = 0; step < STEPS; step++) {
                number = seen[step] == 0 || seen[step + 1] == seen[step]
                        ? count
                        : 2 * number + (seen[step + 1] < seen[step] ? 1 : 0);
            }
            if (number < count) {
                matches.add(payments.cards()[row], payments.times()[row]);
            }
        }
        return matches.toString();
    }

    @Override
    public void check() {
        lap();
        tally.endCheck().mustBe(matches(payments, count));
    }

    @Override
    public long lap() {
        payments.table().feed(group.schema(), batch, group, shift);
        shift += payments.times()[EVENTS - 1] - payments.times()[0];
        return EVENTS;
    }
}
