package dev.cef.benchmarks;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/** Five failed logins in a row within two minutes: CEF, and what a programmer would write for just that. */
final class Logins implements Work {
    private static final int EVENTS = 1_000_000;
    private static final int USERS = 100;
    private static final int BURST = 5;
    private static final long WINDOW = Duration.ofMinutes(2).toNanos();

    private final String[] users = new String[EVENTS];
    private final String[] kinds = new String[EVENTS];
    private final long[] times = new long[EVENTS];
    private final Map<String, User> byName = new HashMap<>();
    private final Tally tally = new Tally();

    private static final class User {
        private final long[] failures = new long[BURST];
        private int streak;
    }

    /** Half of the logins fail, and a user tries about every half minute, so that the window decides. */
    Logins() {
        Random random = new Random(1);
        String[] names =
                IntStream.range(0, USERS).mapToObj(user -> "user-" + user).toArray(String[]::new);
        for (int i = 0; i < EVENTS; i++) {
            users[i] = names[random.nextInt(USERS)];
            kinds[i] = random.nextBoolean() ? "fail" : "ok";
            times[i] = 300_000_000L * i;
        }
    }

    Work withCef() {
        lap();
        String pattern = "key: user\ntime: at\ndefine: {fail: kind = 'fail'}\npattern: fail{5}\nwindow: 2m";
        return InMemory.detecting(
                pattern,
                new Table(users, times, Map.of(), Map.of("kind", kinds)),
                tally.endCheck().toString());
    }

    /** The loop is the right answer, to which CEF is held. */
    @Override
    public void check() {
        withCef();
    }

    @Override
    public long lap() {
        for (int i = 0; i < EVENTS; i++) {
            User user = byName.get(users[i]);
            if (user == null) {
                user = new User();
                byName.put(users[i], user);
            }
            if (!kinds[i].equals("fail")) {
                user.streak = 0;
                continue;
            }
            user.failures[user.streak++ % BURST] = times[i];
            if (user.streak >= BURST && times[i] - user.failures[user.streak % BURST] <= WINDOW) {
                tally.match(users[i], times[i]);
            }
        }
        return EVENTS;
    }
}
