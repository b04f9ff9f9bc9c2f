package dev.cef.domain.event.live;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The rules of a live stream, by a list that is sorted after every event. Events are places in {@code times}. */
final class NaiveOrder {
    final List<String> log = new ArrayList<>();
    private final long[] times;
    private final LatenessPolicy patience;
    private final boolean live;
    private final List<Integer> trusted = new ArrayList<>();
    private final List<Integer> waiting = new ArrayList<>();
    private long clock = Long.MIN_VALUE;
    private int suspect = -1;

    NaiveOrder(long[] times, LatenessPolicy patience, boolean live) {
        this.times = times;
        this.patience = patience;
        this.live = live;
        for (int event = 0; event < times.length; event++) {
            take(event);
        }
        if (suspect >= 0 && times[suspect] < now()) {
            trustSuspect();
        }
        waiting.forEach(this::pass);
        if (suspect >= 0) {
            log.add((live ? "ahead " : "wild ") + suspect);
        }
    }

    private void take(int event) {
        long time = times[event];
        if (suspect >= 0 && times[suspect] < now()) {
            if (farBehind(time)) {
                log.add("wild " + trusted.remove(0));
                waiting.clear();
                clock = Long.MIN_VALUE;
            }
            trustSuspect();
        } else if (suspect >= 0 && (trusted.size() == 1 || !farBehind(time))) {
            long back = times[suspect] - time;
            if (back > patience.lateness() && (back > patience.maxJump() || 2 * time < now() + times[suspect])) {
                log.add("wild " + suspect);
                suspect = -1;
            } else {
                trustSuspect();
            }
        }
        if (!trusted.isEmpty() && (time > now() + patience.maxJump() || (trusted.size() == 1 && farBehind(time)))) {
            suspect = event;
        } else {
            trust(event);
        }
    }

    private boolean farBehind(long time) {
        return time < now() - patience.maxJump() && time < now() - patience.lateness();
    }

    private long now() {
        return trusted.stream().mapToLong(event -> times[event]).max().orElseThrow();
    }

    private void trustSuspect() {
        trust(suspect);
        suspect = -1;
    }

    private void trust(int event) {
        trusted.add(event);
        waiting.add(event);
        waiting.sort(Comparator.comparingLong(each -> times[each]));
        long watermark = now() - patience.lateness();
        while ((live || trusted.size() > 1) && !waiting.isEmpty() && times[waiting.get(0)] <= watermark) {
            pass(waiting.remove(0));
        }
        clock = live ? Math.max(clock, watermark) : clock;
    }

    private void pass(int event) {
        clock = Math.max(clock, times[event]);
        log.add(event + " at " + clock);
    }
}
