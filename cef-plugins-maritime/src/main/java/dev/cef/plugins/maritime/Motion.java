package dev.cef.plugins.maritime;

import dev.cef.spi.Field;
import dev.cef.spi.Signature;

/** The fields in which AIS says how a ship moves, and their values with the "not available" codes turned into NaN. */
final class Motion {
    /** The numbers of the fields that {@link #reads} adds after those of a {@link Position}. */
    static final int SPEED = 2;

    static final int COURSE = 3;
    static final int HEADING = 4;

    static final Field KNOTS =
            Field.number("sog", "speedoverground", "speed_over_ground", "speed over ground", "speed");

    private static final double NO_SPEED = 102.3;

    /** In message 27, for satellites, which has whole knots. */
    private static final double NO_SPEED_FROM_AFAR = 63;

    /** Codes that were stored as 32-bit floats arrive a little off: 102.3 as 102.30000305. */
    private static final double SLACK = 1e-4;

    private Motion() {}

    static Signature reads(Signature positioned, Field speed) {
        return positioned
                .reads(speed)
                .reads(Field.number("cog", "courseoverground", "course_over_ground", "course over ground", "course")
                        .optional())
                .reads(Field.number("trueheading", "true_heading", "true heading", "heading", "hdg")
                        .optional());
    }

    static double speed(double knots) {
        return knots >= 0 && knots < NO_SPEED - SLACK && knots != NO_SPEED_FROM_AFAR ? knots : Double.NaN;
    }

    /**
     * The US export read the 12 bits of tenths of a degree as signed, so courses from 204.8 up are 409.6 too low, and
     * "not available" (360) is -49.6.
     */
    static double course(double degrees) {
        boolean wrapped = degrees < 0 && degrees >= -204.8 - SLACK;
        return heading(wrapped ? (Math.rint(degrees * 10) + 4096) / 10 : degrees);
    }

    static double heading(double degrees) {
        return degrees >= 0 && degrees < 360 ? degrees : Double.NaN;
    }
}
