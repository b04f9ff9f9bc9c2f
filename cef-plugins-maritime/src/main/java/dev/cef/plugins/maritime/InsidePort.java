package dev.cef.plugins.maritime;

import dev.cef.spi.Arguments;
import dev.cef.spi.Function;
import dev.cef.spi.Type;

/** {@code InsidePort(lon, lat, km)}. As a shorthand, it lets the engine see that circles around one port nest. */
final class InsidePort {
    static final Function FUNCTION = Function.shorthand(
            Position.signature("InsidePort", "whether the event's position is less than km from the point")
                    .takes("km", Type.NUMBER),
            InsidePort::condition);

    private static final int KM = 2;

    private InsidePort() {}

    private static String condition(Arguments arguments) {
        Position port = Position.of(arguments);
        double km = arguments.number(KM);
        if (km <= 0 || !Double.isFinite(km)) {
            throw new IllegalArgumentException("the radius must be a number of kilometres above 0, not " + km);
        }
        return "DistanceTo(" + port.lon() + ", " + port.lat() + ") < " + km;
    }
}
