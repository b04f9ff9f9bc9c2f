package com.example.coldchain;

import dev.cef.spi.Signature;
import dev.cef.spi.Stage;
import dev.cef.spi.Type;

/** A stage: it passes an event on by emitting it. */
final class DropBelow {
    static final Stage STAGE = Stage.of(
            Signature.of("DropBelow", "Drops readings below the floor, as a loose sensor sends them.")
                    .takes("floor", Type.NUMBER)
                    .reads(Sensors.TEMPERATURE),
            arguments -> {
                double floor = arguments.number(0);
                return (event, output) -> {
                    if (event.number(0) < floor) {
                        return false;
                    }
                    output.emit();
                    return true;
                };
            });

    private DropBelow() {}
}
