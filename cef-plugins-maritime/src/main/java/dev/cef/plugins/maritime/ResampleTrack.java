package dev.cef.plugins.maritime;

import dev.cef.spi.Event;
import dev.cef.spi.Memory;
import dev.cef.spi.Signature;
import dev.cef.spi.Stage;
import dev.cef.spi.Type;
import java.time.Duration;

/**
 * {@code ResampleTrack(step, gap)}: replaces a track by events one step apart, counted from its first message, each
 * interpolated between the messages on either side of it.
 */
final class ResampleTrack implements Stage.Rewriter {
    /** Cells: the previous message's fields under their own numbers, then its time and that of the latest emit. */
    private static final int FIELDS = Motion.HEADING + 1;

    private static final int HEARD = FIELDS;
    private static final int EMITTED = FIELDS + 1;
    private static final Duration USUAL_GAP = Duration.ofMinutes(30);

    static final Stage STAGE = Stage.of(
            signature("30m, whatever the pattern's gap"),
            arguments -> new ResampleTrack(arguments.duration(0), USUAL_GAP));
    static final Stage WITH_GAP = Stage.of(
            signature("gap").takes("gap", Type.DURATION),
            arguments -> new ResampleTrack(arguments.duration(0), arguments.duration(1)));

    private final long step;
    private final long gap;

    private ResampleTrack(Duration step, Duration gap) {
        this.step = step.toNanos();
        this.gap = gap.toNanos();
        if (this.step <= 0 || this.gap <= 0) {
            throw new IllegalArgumentException("the step and the gap must be above 0, as in ResampleTrack(60s, 30m)");
        }
    }

    private static Signature signature(String longest) {
        String help = "one interpolated event every step, but none in a silence longer than " + longest;
        return Motion.reads(Position.reads(Signature.of("ResampleTrack", help)), Motion.KNOTS.optional())
                .takes("step", Type.DURATION)
                .readsTime()
                .remembers(EMITTED + 1);
    }

    @Override
    public boolean rewrite(Event event, Stage.Output output) {
        if (!Position.exists(event.number(Position.LON), event.number(Position.LAT))) {
            return false;
        }
        Memory memory = event.memory();
        long now = event.time();
        long heard = memory.time(HEARD);
        long emitted = memory.time(EMITTED);
        // Unsigned, since two times can lie further apart than a long holds.
        if (heard == Memory.NO_TIME || Long.compareUnsigned(now - heard, gap) > 0) {
            emitted = now;
            emit(event, output, now, 1);
        }
        while (now - emitted >= step) {
            emitted += step;
            emit(event, output, emitted, (double) (emitted - heard) / (now - heard));
        }
        for (int field = 0; field < FIELDS; field++) {
            memory.setNumber(field, value(event, field));
        }
        memory.setTime(HEARD, now);
        memory.setTime(EMITTED, emitted);
        return true;
    }

    private static void emit(Event event, Stage.Output output, long time, double share) {
        for (int field = 0; field < FIELDS; field++) {
            double to = value(event, field);
            CleanAis.change(
                    event,
                    output,
                    field,
                    share == 1 ? to : between(field, event.memory().number(field), to, share));
        }
        output.setTime(time);
        output.emit();
    }

    private static double value(Event event, int field) {
        double raw = event.number(field);
        return switch (field) {
            case Motion.SPEED -> Motion.speed(raw);
            case Motion.COURSE -> Motion.course(raw);
            case Motion.HEADING -> Motion.heading(raw);
            default -> raw;
        };
    }

    private static double between(int field, double from, double to, double share) {
        if (field == Position.LAT || field == Motion.SPEED) {
            return from + share * (to - from);
        }
        double angle = shortWay(from + share * shortWay(to - from));
        return field == Position.LON || angle >= 0 ? angle : (angle + 360) % 360;
    }

    /** The same direction, from -180 to 180 degrees. */
    private static double shortWay(double degrees) {
        return degrees - 360 * Math.rint(degrees / 360);
    }
}
