package dev.cef.plugins.maritime;

import dev.cef.spi.Function;
import dev.cef.spi.Signature;
import dev.cef.spi.Type;

/** {@code InsidePort}, by position or name. As a shorthand, it lets the engine see that circles around one port nest. */
final class InsidePort {
    static final Function FUNCTION = Function.shorthand(
            Position.signature("InsidePort", "whether the event's position is less than km from the point")
                    .takes("km", Type.NUMBER),
            arguments -> condition(Position.of(arguments), arguments.number(2)));
    static final Function BY_NAME = Function.shorthand(
            Position.reads(Signature.of(
                            "InsidePort", "whether the event's position is less than km from the table's port"))
                    .takes("name", Type.TEXT)
                    .takes("km", Type.NUMBER)
                    .takes("table", Type.FILE),
            arguments -> condition(PortTable.find(arguments.text(0), arguments.text(2)), arguments.number(1)));

    private InsidePort() {}

    private static String condition(Position port, double km) {
        return "DistanceTo(" + port.lon() + ", " + port.lat() + ") < " + Position.radius(km);
    }
}
