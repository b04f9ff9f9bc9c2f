package dev.cef.plugins.maritime;

import dev.cef.spi.Event;
import dev.cef.spi.Field;
import dev.cef.spi.Memory;
import dev.cef.spi.Signature;
import dev.cef.spi.Stage;

/** {@code CleanAis}: drops duplicates and messages without a position, and makes "not available" codes missing. */
final class CleanAis {
    private static final int TURN = 5;
    private static final double NO_TURN = -128;

    /** That code, where a decoder has turned it into degrees a minute: -(128 / 4.733)^2. */
    private static final double NO_TURN_DECODED = -731.386;

    /** Cells: the latest time, how many messages had it, and then the longitude and latitude of each. */
    private static final int TIME = 0;

    private static final int COUNT = 1;
    private static final int POSITIONS = 2;

    /** Bounds memory and work where a broken clock gives all messages one time. */
    private static final int REMEMBERED = 64;

    static final Stage STAGE = Stage.of(
            Motion.reads(
                            Position.reads(
                                    Signature.of(
                                            "CleanAis",
                                            "drops duplicates and messages without a position; 'not available' codes become missing")),
                            Motion.KNOTS.optional())
                    .reads(Field.number("rot", "rateofturn", "rate_of_turn", "rate of turn")
                            .optional())
                    .readsTime()
                    .remembers(POSITIONS + 2),
            arguments -> CleanAis::rewrite);

    private CleanAis() {}

    /** A value that stays is not written, so that {@code --with} shows it as the file has it. */
    static void change(Event event, Stage.Output output, int field, double value) {
        if (Double.compare(event.number(field), value) != 0) {
            output.setNumber(field, value);
        }
    }

    private static boolean rewrite(Event event, Stage.Output output) {
        double lon = event.number(Position.LON);
        double lat = event.number(Position.LAT);
        if (!Position.exists(lon, lat) || !isNew(event.memory(), event.time(), lon, lat)) {
            return false;
        }
        change(event, output, Motion.SPEED, Motion.speed(event.number(Motion.SPEED)));
        change(event, output, Motion.COURSE, Motion.course(event.number(Motion.COURSE)));
        change(event, output, Motion.HEADING, Motion.heading(event.number(Motion.HEADING)));
        if (event.number(TURN) == NO_TURN || Math.abs(event.number(TURN) - NO_TURN_DECODED) < 0.5) {
            output.setNumber(TURN, Double.NaN);
        }
        output.emit();
        return true;
    }

    private static boolean isNew(Memory memory, long time, double lon, double lat) {
        long count = memory.time(TIME) == time ? (long) memory.number(COUNT) : 0;
        for (int i = 0; i < Math.min(count, REMEMBERED); i++) {
            if (memory.number(POSITIONS + 2 * i) == lon && memory.number(POSITIONS + 2 * i + 1) == lat) {
                return false;
            }
        }
        int cell = POSITIONS + 2 * (int) (count % REMEMBERED);
        memory.setTime(TIME, time);
        memory.setNumber(COUNT, count + 1.0);
        memory.setNumber(cell, lon);
        memory.setNumber(cell + 1, lat);
        return true;
    }
}
