package com.example.coldchain;

import dev.cef.spi.Function;
import dev.cef.spi.Signature;
import dev.cef.spi.Type;

/** A plain predicate. Where the temperature is missing it is not called, and is unknown. */
final class InRange {
    static final Function FUNCTION = Function.predicate(
            Signature.of("InRange", "Whether the temperature is from low to high.")
                    .takes("low", Type.NUMBER)
                    .takes("high", Type.NUMBER)
                    .reads(Sensors.TEMPERATURE),
            arguments -> {
                double low = arguments.number(0);
                double high = arguments.number(1);
                return event -> event.number(0) >= low && event.number(0) <= high;
            });

    private InRange() {}
}
